"""What every layer speaks of: elections, money, axioms, results, errors and deadlines."""
