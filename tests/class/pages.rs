//! The exported web page, as a file. `tests/browser` steps through it.

use serde_json::Value;

use crate::common;
use crate::common::{ALGORITHMS, Printed, hmstep};

fn export(arguments: &[&str]) -> Printed {
    hmstep(&[&["export", "--format", "html"], arguments].concat())
}

fn slides(page: &str) -> Vec<Value> {
    let (_, rest) = page.split_once("id=\"deck\">").unwrap();
    let deck: Value = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    deck["slides"].as_array().unwrap().clone()
}

fn sum(terms: usize) -> String {
    format!("0{}", " + 1".repeat(terms))
}

#[test]
fn a_page_has_a_slide_for_each_step_and_names_nothing_outside() {
    let page = export(&["samples/fac.ml"]).out;
    assert_eq!(slides(&page)[2]["status"], "step 3/27");
    assert_eq!(slides(&page).len(), 27);
    assert_eq!(slides(&export(&["samples/fac.ml", "--race"]).out).len(), 39);
    for outside in ["http:", "https:", " src=", "url(", "@import", "samples/"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn the_users_text_ends_no_element() {
    let page = export(&["-e", "\"</script><!-- <b>&\" ^ 1"]).out;
    assert_eq!(page.matches("</script>").count(), 3);
    assert_eq!(page.matches("<!--").count(), 1);
    assert!(page.contains("&lt;/script&gt;&lt;!-- &lt;b&gt;&amp;"));
}

#[test]
fn a_page_that_stops_early_says_so() {
    let printed = export(&["samples/fac.ml", "--step", "5"]);
    assert_eq!(printed.err, "fac.ml: the page stops at step 5 of 27.\n");
    assert!(printed.out.contains(printed.err.trim_end()));
    assert_eq!(slides(&printed.out).len(), 5);
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let cases: [(&[&str], &str); 6] = [
        (&["--lesson", "samples/map.ml"], "leave out --lesson"),
        (&["--lesson", "samples/twice.hm"], "leave out --lesson"),
        (&["lessons/course.md"], "add --lesson"),
        (&["--lesson", "--race"], "cannot be used with"),
        (&["--lesson", "missing.md"], "no such file"),
        (&["--lesson", "lessons/course.md", "-o", "lessons/course.md"], "the lesson itself"),
    ];
    for (arguments, complaint) in cases {
        let printed = export(arguments);
        assert!(printed.code == 2 && printed.err.contains(complaint), "{}", printed.err);
    }
}

#[test]
fn a_page_is_written_over_an_earlier_one() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.html");
    for program in ["fun x -> x", "1"] {
        assert_eq!(export(&["-e", program, "-o", file.to_str().unwrap()]).code, 0);
    }
    assert_eq!(slides(&std::fs::read_to_string(file).unwrap()).len(), 1);
}

#[test]
#[ignore = "a long sweep"]
fn each_samples_page_is_under_300_kib() {
    let runs = ALGORITHMS.map(|algorithm| ["--algo", algorithm]);
    let races = ["w,m", "c,v", "w,m,c,v"].map(|lanes| ["--lanes", lanes]);
    for (name, _) in common::samples() {
        for options in runs.iter().chain(&races) {
            let size = export(&[&format!("samples/{name}"), options[0], options[1]]).out.len();
            assert!((10 << 10..300 << 10).contains(&size), "{name} {options:?}: {size}");
        }
    }
}

#[test]
#[ignore = "a long sweep"]
fn size_grows_with_the_steps_until_the_run_is_cut() {
    for algorithm in ALGORITHMS {
        let size = |terms| export(&["--algo", algorithm, "-e", &sum(terms)]).out.len();
        assert!(size(250) < 13 * size(25), "{algorithm}");
    }
    let printed = export(&["-e", &sum(1_000)]);
    assert!(printed.err.contains("stops at step 3000 of 6001"), "{}", printed.err);
    let slides = slides(&printed.out);
    assert_eq!(slides[2_999]["status"], "step 3000/6001");
    assert_eq!((slides.len(), &slides[3_299]["status"]), (3_300, &"step 6001/6001".into()));
    let printed = export(&["-e", &format!("fun{} -> 1", " x".repeat(1_000))]);
    assert!(printed.out.len() < 8 << 20 && printed.err.contains("stops at"), "{}", printed.err);
}
