// auto-generated: "muskox-lalrpop 0.1.0, as lalrpop 0.23"
// sha3: 8c0085515b63d5b3c110663aabac0368225521ca8368d2ffd5fed185028e1874
// features: 
use std::ops::{Add, Mul, Range}; // sums.lalrpop:1
use std::str::FromStr; // sums.lalrpop:2
use lalrpop_util::{ErrorRecovery, ParseError}; // sums.lalrpop:4
#[allow(unused_extern_crates)]
extern crate lalrpop_util as __lalrpop_util;
#[allow(unused_extern_crates)]
extern crate alloc;
pub(crate) use self::__lalrpop_util::lexer::Token;

/// Parses a `Statements`.
#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[derive(Debug, Default)]
pub struct StatementsParser(());

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
impl StatementsParser {
    /// A parser. It holds nothing, so making one is free.
    pub fn new() -> Self {
        Self(())
    }

    /// Parses all of the input.
    pub fn parse<'input, 'err, N>(&self, errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str) -> yy::Result<yy::Vec<(Option<N>, Range<usize>)>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>> where N:Add<Output = N> + Mul<Output = N> + FromStr {
        let mut yy_values = YyValues::<N>::new();
        let mut yy_context = yy::lalrpop::Context::new((errors, input, ));
        let yy_tokens = yy::lalrpop::Lexer::new(YY_SCANNER, input, Token);
        yy::lalrpop::parse::<true, _, _, _, _, _, _>(&mut yy_values, &mut yy_context, yy_dialect::<N>(), 0, yy_tokens)?;
        yy::Ok(yy_values.result_0())
    }
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_dialect<'input, 'err, N>() -> yy::lalrpop::Dialect<usize, Token<'input>, &'static str, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    use self::{__lalrpop_util::ParseError, yy::lalrpop::Fault};
    yy::lalrpop::Dialect {
        terminals: &[(0, "r#\"[0-9]+\"#"), (1, "\"(\""), (2, "\")\""), (3, "\"*\""), (4, "\"+\""), (5, "\";\"")],
        expects_exactly: true,
        error: |yy_fault| match yy_fault {
            Fault::InvalidToken(location) => ParseError::InvalidToken { location },
            Fault::UnexpectedEnd(location, expected) => ParseError::UnrecognizedEof { location, expected },
            Fault::UnexpectedToken(token, expected) => ParseError::UnrecognizedToken { token, expected },
            Fault::Lexer(error) => ParseError::User { error },
        },
        clone: yy::Some(yy::Clone::clone),
    }
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action0<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, __0: N) -> Option<N> where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:20
    Some(__0) // sums.lalrpop:20
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action1<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, __0: __lalrpop_util::ErrorRecovery<usize, Token<'input>, &'static str>) -> Option<N> where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:21
    { // sums.lalrpop:21
        errors.push(__0); // sums.lalrpop:22
        None // sums.lalrpop:23
    } // sums.lalrpop:24
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action2<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, __0: &'input str) -> yy::Result<N, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>> where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:29
    __0.parse().map_err(|_| ParseError::User { error: "the number is too large" }) // sums.lalrpop:29
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action3<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, left: N, right: N) -> N where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:32
    left * right // sums.lalrpop:32
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action4<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, left: N, right: N) -> N where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:34
    left + right // sums.lalrpop:34
}

#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
fn yy_action5<'input, 'err, N>(errors: &'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, input: &'input str, start: usize, value: Option<N>, end: usize) -> (Option<N>, Range<usize>) where N:Add<Output = N> + Mul<Output = N> + FromStr { // sums.lalrpop:39
    (value, start..end) // sums.lalrpop:39
}

::muskox_runtime::use_format!(2 as yy);

/// The grammar's code. `yy1` is `$1`, and `yyval` is `$$`.
#[rustfmt::skip]
#[allow(dead_code, unused_mut, unused_assignments, unused_braces, unused_parens, unused_variables, unreachable_code)]
#[allow(unused_qualifications, unused_results, unused_macros, non_snake_case, unreachable_pub, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::perf, clippy::pedantic, clippy::nursery)]
impl<'input, 'err, N> YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    // Statements: %empty
    fn rule_statements() -> yy::Vec<(Option<N>, Range<usize>)> { // sums.lalrpop:17
        yy::Vec::new() // sums.lalrpop:17
    }

    // Statement: Sum
    fn rule_statement(mut yy1: N, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> Option<N> { // sums.lalrpop:20
        yy_action0::<N>(yy_context.arguments.0, yy_context.arguments.1, yy1) // sums.lalrpop:20: yy_action0::<N>(yy_context.arguments.0, yy_context.arguments.1, $1)
    }

    // Statement: error
    fn rule_statement_2(mut yy1: __lalrpop_util::ErrorRecovery<usize, Token<'input>, &'static str>, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> Option<N> { // sums.lalrpop:21
        yy_action1::<N>(yy_context.arguments.0, yy_context.arguments.1, yy1) // sums.lalrpop:21: yy_action1::<N>(yy_context.arguments.0, yy_context.arguments.1, $1)
    }

    // Sum0: r"[0-9]+"
    fn rule_sum0(mut yy1: &'input str, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> yy::Result<N, yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> { // sums.lalrpop:29
        yy::Ok({ // sums.lalrpop:29
            yy_action2::<N>(yy_context.arguments.0, yy_context.arguments.1, yy1)? // sums.lalrpop:29: yy_action2::<N>(yy_context.arguments.0, yy_context.arguments.1, $1)?
        })
    }

    // Sum1: Sum1 "*" Sum0
    fn rule_sum1(mut yy1: N, mut yy3: N, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> N { // sums.lalrpop:32
        yy_action3::<N>(yy_context.arguments.0, yy_context.arguments.1, yy1, yy3) // sums.lalrpop:32: yy_action3::<N>(yy_context.arguments.0, yy_context.arguments.1, $1, $3)
    }

    // Sum: Sum "+" Sum1
    fn rule_sum(mut yy1: N, mut yy3: N, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> N { // sums.lalrpop:34
        yy_action4::<N>(yy_context.arguments.0, yy_context.arguments.1, yy1, yy3) // sums.lalrpop:34: yy_action4::<N>(yy_context.arguments.0, yy_context.arguments.1, $1, $3)
    }

    // Bracketed: "(" Sum ")"
    fn rule_bracketed(mut yy2: N) -> N { // sums.lalrpop:37
        yy2 // sums.lalrpop:37: $2
    }

    // (<Spanned<Statement>> ";")+: Spanned<Statement> ";"
    fn rule_spanned_statement(mut yy1: (Option<N>, Range<usize>)) -> yy::Vec<(Option<N>, Range<usize>)> { // sums.lalrpop:17
        yy::vec![yy1] // sums.lalrpop:17: yy::vec![$1]
    }

    // (<Spanned<Statement>> ";")+: (<Spanned<Statement>> ";")+ Spanned<Statement> ";"
    fn rule_spanned_statement_2(mut yy1: yy::Vec<(Option<N>, Range<usize>)>, mut yy2: (Option<N>, Range<usize>)) -> yy::Vec<(Option<N>, Range<usize>)> { // sums.lalrpop:17
        yy::lalrpop::pushed(yy1, yy2) // sums.lalrpop:17: yy::lalrpop::pushed($1, $2)
    }

    // Spanned<Statement>: Statement
    fn rule_spanned_statement_3(mut yy1: Option<N>, yy_span1: yy::Range<usize>, yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> (Option<N>, Range<usize>) { // sums.lalrpop:39
        yy_action5::<N>(yy_context.arguments.0, yy_context.arguments.1, yy_span1.clone().start, yy1, yy_span1.clone().end) // sums.lalrpop:39: yy_action5::<N>(yy_context.arguments.0, yy_context.arguments.1, @1.start, $1, @1.end)
    }

    // error
    fn insert_error(yy_context: &mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>) -> __lalrpop_util::ErrorRecovery<usize, Token<'input>, &'static str> { // sums.lalrpop:6
        let (error, dropped_tokens) = yy_context.take_recovered(); // sums.lalrpop:6
        __lalrpop_util::ErrorRecovery { error, dropped_tokens } // sums.lalrpop:7
    }
}

/// The values of the symbols on the parser's stack, kept apart by type.
#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
struct YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    stack0: yy::Vec<__lalrpop_util::ErrorRecovery<usize, Token<'input>, &'static str>>, // sums.lalrpop:1
    stack1: yy::Vec<&'input str>, // sums.lalrpop:29
    stack2: yy::Vec<yy::Vec<(Option<N>, Range<usize>)>>, // sums.lalrpop:17
    stack3: yy::Vec<Option<N>>, // sums.lalrpop:19
    stack4: yy::Vec<N>, // sums.lalrpop:27
    stack5: yy::Vec<(Option<N>, Range<usize>)>, // sums.lalrpop:17
    generics: yy::PhantomData<fn() -> (&'input (), &'err (), *const N)>,
}

#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
impl<'input, 'err, N> YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    const fn new() -> Self {
        Self {
            stack0: yy::Vec::new(),
            stack1: yy::Vec::new(),
            stack2: yy::Vec::new(),
            stack3: yy::Vec::new(),
            stack4: yy::Vec::new(),
            stack5: yy::Vec::new(),
            generics: yy::PhantomData,
        }
    }
}

#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
impl<'input, 'err, N> yy::Values for YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    type Token = Token<'input>;
    type Error = yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>;
    const TRIMS_SPANS: bool = false;
    const SPANS: bool = true;

    #[inline(always)]
    fn tables(&self) -> &'static yy::Tables {
        YY_TABLES
    }

    #[inline(always)]
    fn kind(&self, token: &Self::Token) -> u16 {
        match *token {
            Token(1, _) => 2, // sums.lalrpop:29
            Token(3, _) => 3, // sums.lalrpop:37
            Token(4, _) => 4, // sums.lalrpop:37
            Token(5, _) => 5, // sums.lalrpop:32
            Token(6, _) => 6, // sums.lalrpop:34
            Token(7, _) => 7, // sums.lalrpop:17
            _ => 8,
        }
    }

    #[inline(always)]
    fn shift(&mut self, kind: u16, token: Self::Token, span: yy::Range<usize>) {
        match token {
            Token(1, value) => yy::push(&mut self.stack1, value), // sums.lalrpop:29
            Token(3, _) => {} // sums.lalrpop:37
            Token(4, _) => {} // sums.lalrpop:37
            Token(5, _) => {} // sums.lalrpop:32
            Token(6, _) => {} // sums.lalrpop:34
            Token(7, _) => {} // sums.lalrpop:17
            _ => {}
        }
    }

    fn discard(&mut self, stack: u16) {
        match stack {
            0 => _ = self.stack0.pop(),
            1 => _ = self.stack1.pop(),
            2 => _ = self.stack2.pop(),
            3 => _ = self.stack3.pop(),
            4 => _ = self.stack4.pop(),
            5 => _ = self.stack5.pop(),
            _ => {}
        }
    }

    #[inline]
    fn clear(&mut self) {
        self.stack0.clear();
        self.stack1.clear();
        self.stack2.clear();
        self.stack3.clear();
        self.stack4.clear();
        self.stack5.clear();
    }
}

#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
impl<'input, 'err, N> YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    fn result_0(&mut self) -> yy::Vec<(Option<N>, Range<usize>)> {
        yy::pop(&mut self.stack2)
    }
}

#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
impl<'input, 'err, N> yy::Actions<(&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,)> for YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    fn make_up(&mut self, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), kind: u16, span: yy::Range<usize>) -> yy::Result<(), Self::Error> {
        match kind {
            1 => self.stack0.push(Self::insert_error(&mut *yy_parameters.0)),
            _ => {}
        }
        yy::Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), reduction: u32, yy_frames: &[yy::Frame], yy_recovering: bool) -> yy::Reduced<Self::Error> {
        const REDUCE_FIRST: u32 = 3;
        let yy_table: &[fn(&mut Self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>>] = &[
            Self::reduce_3, Self::reduce_4, Self::reduce_5, Self::reduce_6, Self::reduce_7, Self::reduce_8,
            Self::reduce_9, Self::reduce_10, Self::reduce_11, Self::reduce_12, Self::reduce_13, Self::reduce_14,
            Self::reduce_15, Self::reduce_16,
        ];
        match yy_table.get(reduction.wrapping_sub(REDUCE_FIRST) as usize) {
            yy::Some(reduce) => reduce(self, reduction, yy_parameters, yy_frames),
            yy::None => yy::Err(yy::Halt::NoRule),
        }
    }
}

/// The reductions. Each ends in how many symbols it pops, and the column of the one that it pushes.
#[rustfmt::skip]
#[allow(unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code)]
#[allow(unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]
#[allow(clippy::indexing_slicing, clippy::wildcard_enum_match_arm)]
impl<'input, 'err, N> YyValues<'input, 'err, N> where N:Add<Output = N> + Mul<Output = N> + FromStr {
    fn never(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        yy::out_of_step()
    }
    fn reduce_3(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Statements: %empty
        let made = Self::rule_statements();
        yy::push(&mut self.stack2, made);
        yy::Ok((0, 9))
    }
    fn reduce_4(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Statements: (<Spanned<Statement>> ";")+
        yy::Ok((1, 9))
    }
    fn reduce_5(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Statement: Sum
        let value1 = yy::pop(&mut self.stack4);
        let made = Self::rule_statement(value1, &mut *yy_parameters.0);
        yy::push(&mut self.stack3, made);
        yy::Ok((1, 10))
    }
    fn reduce_6(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Statement: error
        let value1 = yy::pop(&mut self.stack0);
        let made = Self::rule_statement_2(value1, &mut *yy_parameters.0);
        yy::push(&mut self.stack3, made);
        yy::Ok((1, 10))
    }
    fn reduce_7(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum0: r"[0-9]+"
        let value1 = yy::pop(&mut self.stack1);
        let made = Self::rule_sum0(value1, &mut *yy_parameters.0).map_err(yy::Halt::Failed)?;
        yy::push(&mut self.stack4, made);
        yy::Ok((1, 11))
    }
    fn reduce_8(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum0: Bracketed
        yy::Ok((1, 11))
    }
    fn reduce_9(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum1: Sum1 "*" Sum0
        let value2 = yy::pop(&mut self.stack4);
        let value1 = yy::pop(&mut self.stack4);
        let made = Self::rule_sum1(value1, value2, &mut *yy_parameters.0);
        yy::push(&mut self.stack4, made);
        yy::Ok((3, 12))
    }
    fn reduce_10(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum1: Sum0
        yy::Ok((1, 12))
    }
    fn reduce_11(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum: Sum "+" Sum1
        let value2 = yy::pop(&mut self.stack4);
        let value1 = yy::pop(&mut self.stack4);
        let made = Self::rule_sum(value1, value2, &mut *yy_parameters.0);
        yy::push(&mut self.stack4, made);
        yy::Ok((3, 13))
    }
    fn reduce_12(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Sum: Sum1
        yy::Ok((1, 13))
    }
    fn reduce_13(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Bracketed: "(" Sum ")"
        let value1 = yy::pop(&mut self.stack4);
        let made = Self::rule_bracketed(value1);
        yy::push(&mut self.stack4, made);
        yy::Ok((3, 14))
    }
    fn reduce_14(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // (<Spanned<Statement>> ";")+: Spanned<Statement> ";"
        let value1 = yy::pop(&mut self.stack5);
        let made = Self::rule_spanned_statement(value1);
        yy::push(&mut self.stack2, made);
        yy::Ok((2, 15))
    }
    fn reduce_15(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // (<Spanned<Statement>> ";")+: (<Spanned<Statement>> ";")+ Spanned<Statement> ";"
        let value2 = yy::pop(&mut self.stack5);
        let value1 = yy::pop(&mut self.stack2);
        let made = Self::rule_spanned_statement_2(value1, value2);
        yy::push(&mut self.stack2, made);
        yy::Ok((3, 15))
    }
    fn reduce_16(&mut self, reduction: u32, yy_parameters: &mut (&mut yy::lalrpop::Context<(&'err mut Vec<ErrorRecovery<usize, Token<'input>, &'static str>>, &'input str,), yy::lalrpop::Offsets, Token<'input>, __lalrpop_util::ParseError<usize, Token<'input>, &'static str>>,), yy_frames: &[yy::Frame]) -> yy::Reduced<yy::lalrpop::Failure<__lalrpop_util::ParseError<usize, Token<'input>, &'static str>>> {
        // Spanned<Statement>: Statement
        let value1 = yy::pop(&mut self.stack3);
        let made = Self::rule_spanned_statement_3(value1, yy::span(yy_frames, 1, 0), &mut *yy_parameters.0);
        yy::push(&mut self.stack5, made);
        yy::Ok((1, 16))
    }
}

/// The lexer's DFA. `Scanner` in muskox-runtime describes the format.
#[rustfmt::skip]
#[allow(unused_qualifications, clippy::pedantic)]
const YY_SCANNER: &yy::Scanner = &yy::Scanner {
    classes: &YY_BYTE_CLASSES,
    class_count: 33,
    cells: &YY_DFA,
    finals_end: 216,
    loops_end: 324,
    starts: &[324],
    opening: yy::None,
    rules: &YY_LEX_RULES,
    plain_rules: 8,
};

/// What each match means.
#[rustfmt::skip]
#[allow(unused_qualifications, clippy::pedantic)]
static YY_LEX_RULES: [yy::LexRule; 8] = [
    yy::LexRule::token(7), // /;/
    yy::LexRule::token(6), // /\+/
    yy::LexRule::token(5), // /\*/
    yy::LexRule::token(4), // /\)/
    yy::LexRule::token(3), // /\(/
    yy::LexRule::SKIP, // /\s*/
    yy::LexRule::token(2), // /[0-9]+/
    yy::LexRule::SKIP, // /#.*/
];

/// Bytes that the DFA treats alike have one class.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_BYTE_CLASSES: [u8; 256] = [
    0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 1, 0, 0, 3, 0, 0, 0, 0, 4, 5, 6, 7, 0, 0, 0, 0, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 0, 9, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 10, 11, 12, 12, 12, 13, 12, 12, 12, 12, 12, 14, 14, 14, 14, 14, 15, 15, 15, 15, 15,
    15, 15, 15, 15, 15, 16, 15, 15, 15, 15, 17, 18, 19, 19, 19, 19, 19, 19, 19, 20, 20, 19, 19, 19,
    19, 19, 20, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 19, 21, 21, 22, 23, 23,
    23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23, 23,
    23, 23, 23, 24, 25, 26, 27, 28, 28, 28, 28, 28, 28, 28, 28, 28, 29, 28, 28, 30, 31, 31, 31, 32,
    21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21,
];

/// For each state: the next state by class, the rule that matches, its token, and the bytes that end a run.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_DFA: [u32; 864] = [
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 65535, 65535, 257,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 4, 3, 1,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 3, 4, 1,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 2, 5, 1,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 1, 6, 1,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 7, 1,
    0, 216, 216, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 360, 0, 0, 396, 432, 468,
    0, 0, 0, 0, 0, 5, 65535, 0,
    252, 252, 0, 252, 252, 252, 252, 252, 252, 252, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 504, 504,
    540, 576, 576, 576, 576, 612, 648, 684, 720, 7, 65535, 257,
    0, 0, 0, 0, 0, 0, 0, 0, 288, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 6, 2, 1,
    0, 216, 216, 252, 36, 72, 108, 144, 288, 180, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 360, 0, 0,
    396, 432, 468, 0, 0, 0, 0, 0, 5, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 216, 0, 0, 0, 0, 216, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 756, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 792, 828, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 756, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 252, 252, 252, 252, 252, 252, 252, 252, 252, 252, 252, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 504, 504, 504, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 504, 504, 504, 504, 504, 504, 504, 504, 504, 504, 504, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 504, 504, 504, 504, 504, 504, 504, 504, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 576, 576, 576, 576, 576, 576, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 576, 576, 576, 576, 576, 576, 576, 576, 576, 576, 576, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 576, 576, 576, 576, 576, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 216, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 216, 216, 216, 216, 0, 0, 0, 0, 0, 0, 216, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 65535, 65535, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 216, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 65535, 65535, 0,
];

/// The IELR(1) tables. A state is the offset of its row.
///
/// A cell below 459 shifts, or is a goto, and enters that state. One below 476 does so
/// too, but goes straight on to reduction `cell - 459`. Any other keeps the token, for
/// reduction `cell - 476`. Reduction 0 is a syntax error, and 1 accepts.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
const YY_TABLES: &yy::Tables = &yy::Tables {
    layout: yy::Layout::Dense(&YY_ACTION_GOTO),
    eager_start: 459,
    states_end: 459,
    reductions: &YY_REDUCTIONS,
    starts: &[0],
    patience: usize::MAX,
    has_error_rules: true,
    has_feedback: false,
    tokens: &YY_TOKENS,
    states: &YY_STATES,
    state_info: &YY_STATE_INFO,
    hints: &YY_HINTS,
    phrases: &YY_PHRASES,
    messages: &YY_MESSAGES,
};

/// A row for each state: its action on each of the 9 tokens, and then its gotos.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_ACTION_GOTO: [u16; 459] = [
    479, 68, 85, 102, 476, 476, 476, 476, 476, 17, 136, 306, 323, 51, 340, 34, 119,
    477, 476, 476, 476, 476, 476, 476, 476, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    480, 68, 85, 102, 476, 476, 476, 476, 476, 0, 136, 306, 323, 51, 340, 0, 153,
    476, 476, 476, 476, 476, 476, 170, 481, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 476, 476, 476, 482, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 483, 483, 483, 483, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 85, 102, 476, 476, 476, 476, 476, 0, 0, 357, 374, 204, 391, 0, 0,
    476, 476, 476, 476, 476, 476, 476, 221, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 476, 476, 476, 492, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 476, 476, 476, 238, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 85, 102, 476, 476, 476, 476, 476, 0, 0, 408, 255, 0, 425, 0, 0,
    476, 476, 85, 102, 476, 476, 476, 476, 476, 0, 0, 272, 0, 0, 442, 0, 0,
    476, 476, 476, 476, 289, 476, 170, 476, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    490, 490, 490, 490, 476, 476, 476, 476, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    491, 491, 491, 491, 476, 476, 476, 476, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 487, 187, 487, 487, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 485, 485, 485, 485, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 489, 489, 489, 489, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 486, 187, 170, 481, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 488, 187, 170, 481, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 484, 187, 170, 481, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 289, 187, 170, 486, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 289, 187, 170, 488, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 289, 187, 170, 484, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 487, 187, 487, 487, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 487, 187, 487, 487, 476, 0, 0, 0, 0, 0, 0, 0, 0,
    476, 476, 476, 476, 485, 485, 485, 485, 476, 0, 0, 0, 0, 0, 0, 0, 0,
];

/// The states. This and what follows is read only after an error.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_STATES: [u32; 27] = [
    0, 17, 34, 51, 68, 85, 102, 119, 136, 153, 170, 187, 204, 221, 238, 255, 272, 289, 306, 323,
    340, 357, 374, 391, 408, 425, 442,
];

/// For each state: its token, its value stack, what it needs, what would continue it, how far
/// down its construct begins, and its message. 65535 is none.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_STATE_INFO: [[u16; 6]; 27] = [
    [65535, 65535, 0, 65535, 65535, 65535], [65535, 2, 1, 65535, 65535, 65535], [65535, 2, 2, 65535, 65535, 65535],
    [65535, 4, 2, 65535, 65535, 65535], [1, 0, 2, 65535, 65535, 65535], [2, 1, 2, 65535, 65535, 65535],
    [3, 65535, 3, 65535, 65535, 65535], [65535, 5, 4, 65535, 65535, 65535], [65535, 3, 2, 65535, 65535, 65535],
    [65535, 5, 4, 65535, 65535, 65535], [6, 65535, 3, 65535, 65535, 65535], [5, 65535, 3, 65535, 65535, 65535],
    [65535, 4, 5, 65535, 65535, 65535], [7, 65535, 2, 65535, 65535, 65535], [7, 65535, 2, 65535, 65535, 65535],
    [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535], [4, 65535, 2, 65535, 65535, 65535],
    [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535],
    [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535],
    [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535], [65535, 4, 2, 65535, 65535, 65535],
];

/// What states need: tokens, and numbered on from the last token, phrases.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_HINTS: [&[u16]; 6] = [
    &[1, 2, 3], &[0], &[], &[2, 3], &[7], &[4],
];

/// What messages call the nonterminals.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_PHRASES: [&str; 0] = [
];

/// The texts of `%message`.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_MESSAGES: [&str; 0] = [
];

/// The tokens, by column.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_TOKENS: [yy::TokenInfo; 9] = [
    yy::TokenInfo { insert_cost: 0, ..yy::TokenInfo::plain("$end", "the end of the input") },
    yy::TokenInfo::plain("error", "error"),
    yy::TokenInfo { insert_cost: 0, ..yy::TokenInfo::plain("r\"[0-9]+\"", "r\"[0-9]+\"") },
    yy::TokenInfo { bracket: yy::Bracket::Opens(4), ..yy::TokenInfo::plain("\"(\"", "`(`") },
    yy::TokenInfo { synchronises: true, bracket: yy::Bracket::Closes, ..yy::TokenInfo::plain("\")\"", "`)`") },
    yy::TokenInfo::plain("\"*\"", "`*`"),
    yy::TokenInfo::plain("\"+\"", "`+`"),
    yy::TokenInfo { synchronises: true, ..yy::TokenInfo::plain("\";\"", "`;`") },
    yy::TokenInfo::plain("$invalid", "an invalid token"),
];

/// How many symbols each reduction pops, and the column of its goto.
#[rustfmt::skip]
#[allow(clippy::pedantic)]
static YY_REDUCTIONS: [yy::Reduction; 17] = [
    yy::Reduction(0, 0), yy::Reduction(0, 0), yy::Reduction(0, 0), yy::Reduction(0, 9), yy::Reduction(1, 9),
    yy::Reduction(1, 10), yy::Reduction(1, 10), yy::Reduction(1, 11), yy::Reduction(1, 11), yy::Reduction(3, 12),
    yy::Reduction(1, 12), yy::Reduction(3, 13), yy::Reduction(1, 13), yy::Reduction(3, 14), yy::Reduction(2, 15),
    yy::Reduction(3, 15), yy::Reduction(1, 16),
];
