%token EMPTY /a*/
%token BROKEN /[b-a]/
%token EDGE /^c/
%token RAW /r+(#*)"/ %until "\"$1"
%token LOST
%token '(' %push nowhere
%%
s : EMPTY BROKEN EDGE RAW LOST '(' ;
