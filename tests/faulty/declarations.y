%token <i64> A
%token <u8> A
%left B
%right B
%define lr.type lalr1
%define lr.tipe lalr
%start begin
%allow unused-tokens
%%
A : B ;
s : A %prec s | B %empty ;
