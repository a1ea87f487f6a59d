use super::Relation::{AtLeast, AtMost, Equal};
use super::{Failure, Program, Row};
use crate::testing::assert_close;

#[test]
fn the_optimum_does_not_depend_on_the_units() {
    for amount in [1e-9, 1.0, 1e12] {
        for price in [1e-12, 1.0, 1e9] {
            let mut program = Program::default();
            let near = program.variable(price, 0.0, f64::INFINITY);
            let far = program.variable(3.0 * price, 0.0, f64::INFINITY);
            let open = program.variable(4.0 * price * amount, 0.0, 1.0);
            program.row([(near, 1.0), (far, 1.0)], Equal, 5.0 * amount);
            program.row([(near, 1.0), (open, -4.0 * amount)], AtMost, 0.0);
            let vertex = program.solve().unwrap();
            assert_close(vertex.value / price / amount, 11.0);
            assert_close(vertex[far] / amount, 1.0);
        }
    }
}

#[test]
fn a_variable_may_be_named_twice() {
    let mut program = Program::default();
    let (x, y) = (program.variable(1.0, 0.0, 9.0), program.variable(1.0, 0.0, 9.0));
    program.row([(x, 1.0), (y, 1.0), (x, 2.0), (y, -1.0)], AtLeast, 6.0);
    assert_close(program.solve().unwrap()[x], 2.0);
}

#[test]
fn an_idle_free_variable_is_not_unbounded() {
    let mut program = Program::default();
    program.variable(0.0, f64::NEG_INFINITY, f64::INFINITY);
    let x = program.variable(1.0, f64::NEG_INFINITY, f64::INFINITY);
    program.row([(x, 1.0)], AtLeast, -3.0);
    program.row([(x, 1.0)], AtMost, f64::INFINITY);
    assert_close(program.solve().unwrap().value, -3.0);
}

#[test]
fn a_limit_out_of_reach_does_not_blur_the_other_rows() {
    let mut program = Program::default();
    let x = program.variable(1.0, 0.0, 1.0);
    program.row([(x, 1.0)], AtLeast, 0.25);
    program.row([(x, 1e-15)], AtMost, 1e15);
    assert_close(program.solve().unwrap().value, 0.25);
}

#[test]
fn cuts_are_added_until_none_is_broken() {
    let mut program = Program::default();
    let x = program.variable(-1.0, 0.0, 64.0);
    let mut halve =
        |vertex: &super::Vertex| vec![Row::new(vec![(x, 1.0)], AtMost, (vertex[x] / 2.0).max(3.0))];
    assert_close(program.solve_with_cuts(&mut halve).unwrap()[x], 3.0);
}

#[test]
fn lazy_rows_hold() {
    let mut program = Program::default();
    let (x, y) = (program.variable(-2.0, 0.0, 9.0), program.variable(-1.0, 0.0, 9.0));
    program.lazy_row([(x, 1.0), (y, 1.0)], 10.0);
    program.lazy_row([(x, 1.0), (y, -1.0)], 2.0);
    assert_close(program.solve().unwrap().value, -16.0);
}

#[test]
fn failures_are_told_apart() {
    let mut program = Program::default();
    let x = program.variable(-1.0, 0.0, f64::INFINITY);
    assert_eq!(program.solve().unwrap_err(), Failure::Unbounded);
    program.row([(x, 1.0)], AtMost, -1.0);
    assert_eq!(program.solve().unwrap_err(), Failure::Infeasible);
    program.row([(x, f64::NAN)], AtMost, 1.0);
    assert_eq!(program.solve().unwrap_err(), Failure::NotFinite);
}
