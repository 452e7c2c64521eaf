META
key;value
description;An example in which no budget satisfies Strong-BJR-L (Aziz, Lee and Talmon, arXiv:1711.08226)
num_projects;3
num_votes;4
budget;3
vote_type;approval
PROJECTS
project_id;cost;selected
c1;2;1
c2;2;0
c3;1;1
VOTES
voter_id;vote
1;c1
2;c1
3;c2
4;c2
