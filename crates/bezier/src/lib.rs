//! Internal to Radicand: optimal Bézier patches and arcs
