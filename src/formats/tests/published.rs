//! The formats that others define, on small files made up in their shape.

use serde_json::json;

use super::*;
use crate::model::Metric;

pub(super) const ORLIB: &str = " 2 2 \n 10 75. \n 20 0. \n 4 \n 8.0 12.0\n 0 \n 5\n 6\n";
pub(super) const KLOSE_GOERTZ: &str = "[CFLP-PROBLEMFILE]\n\n[DEPOTS]\ncapacity fixcost varcost xcoord ycoord name\n\
    75 120 0 6 9 Depot0\n\n[CUSTOMERS]\ndemand xcoord ycoord name\n12 8 3 Customer0\n\n\
    [COSTMATRIX]\nc= d_eucli(a,b) * 0.01\n[MATRIX]\nDim 1 1\n0.7589\n";
pub(super) const CVRP: &str = "NAME : pair\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D \nCAPACITY : 100\n\
    NODE_COORD_SECTION \n 1 38.30 20.45\n 2 9 4\nDEMAND_SECTION\n2 19\n1 0\nDEPOT_SECTION\n 1\n -1\nEOF\n";
pub(super) const GEOJSON: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "geometry": {"type": "Point", "coordinates": [8.5, 47.4, 400]},
     "properties": {"Name": "Zürich", "fixedCost": 1.234, "x": 1, "y": 2}},
    {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}, "properties": null},
    {"type": "Feature", "geometry": {"type": "Point", "coordinates": [7.4, 46.9]}, "properties": {"demand": "12"}}]}"#;

#[test]
fn or_library_costs_become_costs_per_unit() {
    let instance = opened(ORLIB);
    assert_eq!((costs(&instance), demands(&instance)), (vec![75.0, 0.0], vec![4.0, 0.0]));
    assert_eq!(instance.distances, Some(vec![vec![2.0, 5.0], vec![3.0, 6.0]]));
    assert_refused(ORLIB.replace(" 6\n", ""), "ends before the 2 sites and 2 clients");
    assert_refused(format!("{ORLIB}7\n"), "At line 9 the file goes on");
}

#[test]
fn an_open_capacity_is_asked_for() {
    let text = ORLIB.replace(" 10 ", " capacity ");
    assert_refused(&text, "What is each site's capacity?");
    let instance = attempt(&[text.as_bytes()], settings(json!({ "capacity": 8 }))).0.unwrap();
    assert_eq!([0, 1].map(|i| instance.facilities[i].capacity), [Some(8.0), Some(20.0)]);
}

#[test]
fn klose_goertz_is_read_from_its_coordinates() {
    let same = r#"{"unit_cost": 0.01, "facilities": [{"x": 6, "y": 9, "cost": 120, "capacity": 75}],
        "clients": [{"x": 8, "y": 3, "demand": 12}]}"#;
    assert_eq!(opened(KLOSE_GOERTZ), opened(same));
    assert_refused(KLOSE_GOERTZ.replace("120 0", "120 2"), "Line 5: varcost");
    assert_refused(KLOSE_GOERTZ.split("[COST").next().unwrap(), "cut short");
}

#[test]
fn tsplib_nodes_are_facilities_and_clients() {
    let instance = assert_noted(CVRP, "the vehicles' capacity, 100");
    assert_eq!((costs(&instance), demands(&instance)), (vec![0.0, 0.0], vec![0.0, 19.0]));
    let globe = opened(CVRP.replace("EUC_2D", "GEO"));
    assert_eq!(globe.metric, Metric::Haversine);
    assert!((globe.clients[0].y.unwrap() - 38.5).abs() + (globe.clients[0].x.unwrap() - 20.75).abs() < 1e-9);
    assert_refused(CVRP.replace(" 2 9 4\n", ""), "has 1 node");
    assert_refused(CVRP.replace("EUC_2D", "EXPLICIT"), "Only coordinates");
}

#[test]
fn geojson_properties_are_columns() {
    let same = r#"{"metric": "haversine", "facilities": [{"name": "Zürich", "x": 8.5, "y": 47.4, "cost": 1.234}],
        "clients": [{"x": 7.4, "y": 46.9, "demand": 12}]}"#;
    assert_eq!(assert_noted(GEOJSON, "1 feature that is not a single point"), opened(same));
    assert_refused(GEOJSON.replace("}}]}", "}},]}"), "The GeoJSON is not valid JSON: trailing comma");
    assert_refused(GEOJSON.replace("47.4", "5250000"), "does not give a latitude");
}
