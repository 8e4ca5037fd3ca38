//! The library's conversions and errors. Its ordinary use is in its documentation's examples.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand::{ErrorKind, Measure, Number, Session};

fn random_rationals() -> impl Iterator<Item = BigRational> {
    let mut random = fastrand::Rng::with_seed(3);
    let mut integer = move || BigInt::from(random.i64(1..) * if random.bool() { 1 } else { -1 }).pow(random.u32(..6));
    (0..50).map(move |_| BigRational::new(integer(), integer()))
}

#[test]
fn rationals_convert_both_ways() {
    for q in random_rationals() {
        let number = Number::try_from(&q).unwrap();
        assert_eq!((number.to_string(), BigRational::try_from(&number).unwrap()), (q.to_string(), q.clone()));
        assert_eq!(BigInt::try_from(&number).ok(), q.is_integer().then(|| q.to_integer()));
    }
    assert!(Number::try_from(&BigRational::new_raw(1.into(), 0.into())).is_err());
}

#[cfg(feature = "rug")]
#[test]
fn rug_converts_both_ways_and_agrees_on_digits() {
    for q in random_rationals() {
        let theirs: rug::Rational = q.to_string().parse().unwrap();
        let number = Number::try_from(&theirs).unwrap();
        assert_eq!((number.to_string(), rug::Rational::try_from(&number).unwrap()), (q.to_string(), theirs.clone()));
        let whole = theirs.numer().clone().abs();
        let mut session = Session::new();
        session.define("n", &Number::try_from(&whole).unwrap()).unwrap();
        let floor = session.eval("floor(sqrt(n*10^200))").unwrap();
        assert_eq!(
            rug::Integer::try_from(floor.as_number().unwrap()).unwrap(),
            (whole * rug::Integer::from(rug::Integer::u_pow_u(10, 200))).sqrt()
        );
    }
}

#[test]
fn an_error_has_its_place_in_the_text() {
    let error = Session::new().eval("1 + 1/0").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Input, Some(6..7)));
}

#[test]
fn deep_nesting_is_too_large() {
    assert_eq!(Session::new().eval(&"(".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_cubic_with_a_parameter_is_undecided() {
    assert_eq!(Session::new().eval("solve(x^3 + a*x + 1 == 0, x)").unwrap_err().kind(), ErrorKind::Undecided);
}

#[test]
fn arguments_out_of_range_are_errors_of_input() {
    assert_eq!(Session::new().define("2x", &1.into()).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(Number::from(-1).sqrt().unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(radicand::sphere(4, 1, &2.into(), Measure::Radial).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn a_forged_certificate_is_invalid() {
    let certificate = Session::new().prove("x^2 >= 0", "").unwrap().certificate().unwrap().replace(">= 0", "> 0");
    assert_eq!(radicand::check(certificate.as_bytes()).unwrap_err().kind(), ErrorKind::Invalid);
}
