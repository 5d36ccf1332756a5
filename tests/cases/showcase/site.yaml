title: Showcase
id: showcase
start: 2027-09-06
