META
key;value
budget;4
description;Invented data
PROJECTS
project_id;cost;selected
a;4;1
c;1;0
VOTES
voter_id;vote
s;a
t;c
