//! The parser of JavaScript.

muskox_runtime::include_parser!(pub javascript);
