//! Panels to draw on, colour bars, and the PNG file.

use crate::error::Error;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub type Panel<'a> = DrawingArea<BitMapBackend<'a>, Shift>;
pub type DrawError = Box<dyn std::error::Error>;
pub type Drawn = Result<(), DrawError>;

// Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
pub const BLUE: RGBColor = RGBColor(0, 114, 178);
pub const ORANGE: RGBColor = RGBColor(213, 94, 0);
pub const PALE: RGBColor = RGBColor(214, 230, 242);

/// A smaller number would be mostly zeros, so it is labelled with an exponent.
pub const SMALLEST_PLAIN: f64 = 0.005;
/// A label below this share of its scale is a rounding error of zero.
const NEGLIGIBLE: f64 = 1e-9;

/// The size of a panel, in the pixels that are drawn. Each four become one in the file.
pub const PANEL: (u32, u32) = (1400, 1600);

/// The RGB image of half the width and height: each value is the mean of four.
fn halved(pixels: &[u8], width: usize) -> Vec<u8> {
    let mut smaller = Vec::new();
    for two_rows in pixels.chunks_exact(6 * width) {
        let (upper, lower) = two_rows.split_at(3 * width);
        for (above, below) in upper.chunks_exact(6).zip(lower.chunks_exact(6)) {
            for channel in 0..3 {
                let four = [above[channel], above[channel + 3], below[channel], below[channel + 3]];
                smaller.push((four.map(u32::from).iter().sum::<u32>() / 4) as u8);
            }
        }
    }
    smaller
}

fn draw_png(height: u32, panels: &[&dyn Fn(&Panel) -> Drawn]) -> Result<Vec<u8>, DrawError> {
    plotters::style::register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| "the font is damaged")?;
    let width = PANEL.0 * panels.len() as u32;
    let mut pixels = vec![255; (3 * width * height) as usize];
    let whole = BitMapBackend::with_buffer(&mut pixels, (width, height)).into_drawing_area();
    for (panel, draw) in whole.split_evenly((1, panels.len())).iter().zip(panels) {
        draw(panel)?;
    }
    drop(whole);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width / 2, height / 2);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header()?.write_image_data(&halved(&pixels, width as usize))?;
    Ok(file)
}

/// The PNG file of some panels side by side, each of this height.
pub fn picture(height: u32, panels: &[&dyn Fn(&Panel) -> Drawn]) -> Result<Vec<u8>, Error> {
    draw_png(height, panels).map_err(|why| Error::Figure(why.to_string()))
}

pub fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&BLACK)
}

/// Writes `text` centred on a point.
pub fn label(panel: &Panel, text: &str, at: (i32, i32)) -> Drawn {
    Ok(panel.draw_text(text, &font(76).pos(Pos::new(HPos::Center, VPos::Center)), at)?)
}

pub fn colour(fraction: f64) -> RGBColor {
    let (red, green, blue) = crate::mesh::colour(fraction);
    RGBColor(red, green, blue)
}

/// A number with the digits that tell it apart within a range of this `width`.
pub fn tick(value: f64, width: f64) -> String {
    let text = match width {
        _ if value.abs() < NEGLIGIBLE * width || width <= 0.0 => "0".to_owned(),
        _ if value.abs().max(width) < SMALLEST_PLAIN => format!("{value:.1e}"),
        _ => format!("{value:.*}", (2.0 - width.log10().ceil()).clamp(1.0, 8.0) as usize + 1),
    };
    text.replace('-', "−")
}

/// Draws the scale from `lo` to `hi` along the bottom.
pub fn colour_bar(panel: &Panel, [lo, hi]: [f64; 2], name: &str) -> Drawn {
    let (left, right, top) = (220, PANEL.0 as i32 - 220, PANEL.1 as i32 - 220);
    for x in left..right {
        panel.draw(&Rectangle::new(
            [(x, top), (x + 1, top + 60)],
            colour(f64::from(x - left) / f64::from(right - left)).filled(),
        ))?;
    }
    for (x, value) in [(left, lo), ((left + right) / 2, (lo + hi) / 2.0), (right, hi)] {
        panel.draw(&Rectangle::new([(x - 2, top + 60), (x + 2, top + 82)], BLACK.filled()))?;
        label(panel, &tick(value, hi - lo), (x, top + 140))?;
    }
    label(panel, name, (left - 90, top + 30))
}
