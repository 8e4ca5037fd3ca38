//! Internal to Radicand: parser, evaluator and printers
