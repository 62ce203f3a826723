// A preamble has three sections in any order, and one of them is a list that may be empty.
// Source: https://coderapp.vercel.app/answer/68433070
// Remedy: make the list non-empty and add the orders that leave it out
// Parses: TITLE AUTHOR
// Parses: TAG TAG AUTHOR AUTHOR TITLE
// Parses: TITLE TAG AUTHOR
// Parses: AUTHOR TITLE TAG
%token TITLE AUTHOR TAG
%%
preamble : title authors tags | title tags authors
         | authors title tags | authors tags title
         | tags title authors | tags authors title ;
title : TITLE ;
authors : AUTHOR | AUTHOR AUTHOR ;
tags : %empty | tags TAG ;
