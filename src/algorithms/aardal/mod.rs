//! Aardal, van den Berg, Gijswijt and Li: at most k facilities.
