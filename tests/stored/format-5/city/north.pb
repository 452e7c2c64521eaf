META
key;value
budget;2
description;Invented data
PROJECTS
project_id;cost;selected
a;3;0
b;2;1
VOTES
voter_id;vote
q;a
r;a
s;b
