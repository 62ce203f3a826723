// Layered arithmetic in which each layer has its own alternative for parentheses.
// Source: https://huggingface.co/datasets/nvidia/Nemotron-CC-Math-v1
// Remedy: keep the parentheses only in the innermost layer
// Parses: NAME = ( NUM ) ;
// Parses: NAME = ( NUM + NUM ) * NUM ;
// Parses: NAME = NUM + ( NUM ) ;
// Parses: NAME = NUM * ( NUM ) ^ ( NUM ) ;
%token NAME NUM
%%
setting : NAME '=' sum ';' ;
sum : '(' sum ')' | sum '+' product | product ;
product : '(' sum ')' | product '*' power | power ;
power : '(' sum ')' | unit | unit '^' power ;
unit : '(' sum ')' | NUM | '-' unit ;
