//! The page in headless Chromium, which is `chromium` on the path or what `CHROMIUM` names.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;

use super::page::hostile;
use super::series::awkward;
use super::{Written, pmx_wins, with_solutions};
use crate::analyse::data::Dataset;
use crate::analyse::synthetic::{Noise, numbered_grid};
use crate::report::Provenance;

/// Loads the report and each figure's own file in frames, and writes down what the browser made of them.
const PROBE: &str = r#"<script>
onload = () => {
  const [page, ...figures] = [...document.querySelectorAll("iframe")].map(frame => frame.contentDocument);
  const all = selector => [...page.querySelectorAll(selector)];
  const spills = text => {
    const inner = text.getBoundingClientRect(), outer = text.ownerSVGElement.getBoundingClientRect();
    const outside = inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
    return outside && inner.width > 0;
  };
  document.body.textContent = JSON.stringify({
    first: page.querySelector("h2").textContent,
    scripts: all("script").length,
    requests: page.defaultView.performance.getEntriesByType("resource").length,
    figures: all("figure svg").length,
    broken_figures: figures.filter(figure => figure.querySelector("parsererror")).length,
    pictures: all("img").filter(image => image.naturalWidth > 0).length,
    spilled: all("svg text").filter(spills).map(text => text.textContent),
    too_wide: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    height: page.documentElement.scrollHeight,
  });
};
</script>"#;

fn probe(study: &Dataset, provenance: &Provenance, width: u32) -> Value {
    let written = Written::with(study, provenance);
    let dir = written.dir.path();
    let figures = written.files().into_keys().filter(|name| name.starts_with("figures/") && name.ends_with(".svg"));
    let frame = |name: String| format!("<iframe width={width} height=800 src='{name}'></iframe>");
    let frames: String = ["report.html".into()].into_iter().chain(figures).map(frame).collect();
    fs::write(dir.join("probe.html"), format!("<!doctype html>{PROBE}<body>{frames}")).unwrap();

    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--allow-file-access-from-files"]);
    // Chromium does not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&dir.metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", dir.join("profile").display())).arg("--dump-dom");
    let output = chromium.arg(dir.join("probe.html")).stdin(Stdio::null()).output().expect("Chromium starts");
    let dom = String::from_utf8_lossy(&output.stdout);
    let body = dom.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    let seen = body.and_then(|(body, _)| serde_json::from_str(body).ok());
    seen.unwrap_or_else(|| panic!("{dom}\n{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
#[ignore = "needs Chromium"]
fn small_hostile_and_large_reports_display_whole() {
    let mut noise = Noise::new(1);
    let large = with_solutions(numbered_grid(&[4, 5, 5]).run(500, 1, |_, _, _| 110.0 + noise.normal()));
    let plain = |study| (study, Provenance::default());
    for ((study, provenance), width) in [(plain(pmx_wins(5, 10)), 1200), (hostile(), 400), (plain(large), 1200)] {
        let seen = probe(&study, &provenance, width);
        let expected = serde_json::json!({
            "first": "Verdict", "scripts": 0, "requests": 0,
            "figures": 10 + study.instances.len().min(100), "broken_figures": 0,
            "pictures": study.instances.len(), "spilled": [], "too_wide": false, "height": seen["height"],
        });
        assert_eq!(seen, expected);
        assert!(seen["height"].as_u64().unwrap() * u64::from(width) < 1200 * 19_000, "too long: {seen}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn so_do_awkward_series() {
    let seen = probe(&awkward(), &Provenance::default(), 1200);
    assert!(seen["figures"].as_u64() > Some(16) && seen["broken_figures"] == 0 && seen["scripts"] == 0, "{seen}");
    assert!(seen["spilled"] == serde_json::json!([]) && seen["too_wide"] == false, "{seen}");
}
