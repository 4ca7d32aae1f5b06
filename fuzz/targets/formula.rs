#![no_main]

use kansa_waves_engine::formula::{Formula, Scope, Variable};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parameters = [("c".to_owned(), 0.5), ("gamma".to_owned(), 2.0)];
    let parse =
        |text: &str| Formula::parse(text, Scope { variables: &Variable::RESERVED, parameters: &parameters });
    match parse(text) {
        Ok(formula) => {
            formula.derivative(Variable::X).derivative(Variable::T).mathml();
            // Printing spells out products and brackets, which can take a formula past a limit.
            match parse(&formula.to_string()) {
                Ok(again) => assert_eq!(again, formula),
                Err(error) => assert!(error.message.contains("limit"), "{formula}: {}", error.message),
            }
        }
        Err(error) => assert!(error.span.start <= error.span.end && error.span.end <= text.chars().count()),
    }
});
