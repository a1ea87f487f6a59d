use super::*;

const TABLEAU: &str = ",Mill,Quay,Glen,Supply,Fixed cost\nAsh,1,2,3,10,50\nElm,4,5,6,20,60\nDemand,7,8,9,,\n";

#[test]
fn margins_say_which_way_round_a_matrix_is() {
    let instance = opened(TABLEAU);
    assert_eq!(instance.distances, Some(vec![vec![1.0, 2.0, 3.0], vec![4.0, 5.0, 6.0]]));
    assert_eq!((costs(&instance), demands(&instance)), (vec![50.0, 60.0], vec![7.0, 8.0, 9.0]));
    assert_eq!(
        (instance.facilities[1].capacity, instance.clients[2].name.as_deref()),
        (Some(20.0), Some("Glen"))
    );
    let turned =
        "km\tAsh\tElm\tdemand\nMill\t1\t4\t7\nQuay\t2\t5\t8\nGlen\t3\t6\t9\ncapacity\t10\t20\ncost\t50\t60\n";
    assert_eq!(opened(turned), instance);
}

#[test]
fn labels_say_it_too_and_otherwise_the_choice_is_stated() {
    assert_eq!(opened("name,Depot 1,Depot 2\nMill,1,2\n").distances, Some(vec![vec![1.0], vec![2.0]]));
    assert_eq!(
        assert_noted(",Mill,Quay\nAsh,1,2\n", "facilities as rows").distances,
        Some(vec![vec![1.0, 2.0]])
    );
}

#[test]
fn a_column_of_remarks_is_not_a_client() {
    assert_eq!(assert_noted(",Mill,notes\nAsh,1,new\n", "column 3 (\"notes\")").clients.len(), 1);
}

#[test]
fn unknown_headings_are_not_taken_for_a_matrix() {
    let table = "town,east,north\nAsh,1,2\n";
    assert_eq!(answered(table, "Which columns hold x and y", "--matrix-rows clients").facilities.len(), 2);
    assert_refused("from,to,distance\n1,1,5\n1,2,6\n", "Which columns hold x and y");
    assert_refused(",east,north\n0,1,2\n1,3,4\n", "Which columns hold x and y");
}

#[test]
fn a_square_matrix_may_be_half_filled() {
    let full = opened("city,1,2,3\n1,0,3,4\n2,3,0,5\n3,4,5,0\n");
    assert_eq!(opened(",1,2,3\n1,-\n2,3,-\n3,4,5,-\n"), full);
    assert_eq!(full.distances.unwrap()[2], [4.0, 5.0, 0.0]);
    assert_refused(",Mill,Quay\nAsh,1,\nElm,2,3\n", "Row 2, column 3 (\"Quay\"): the cell is empty");
}

#[test]
fn a_detour_that_is_shorter_is_noted() {
    for (table, notes) in [(",a,b\nAsh,1,9\nElm,1,1\n", 1), (",a,b\nAsh,1,3\nElm,1,1\n", 0)] {
        let mut reading = Reading::default();
        reading.note_detours(&opened(table));
        assert_eq!(reading.notes.iter().filter(|note| note.contains("not metric")).count(), notes);
    }
}
