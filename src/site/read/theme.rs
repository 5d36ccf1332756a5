//! Gathers templates and static files from the site, its theme and the binary. For each name, the
//! site's file wins over the theme's, and the theme's over the built-in one.

use std::collections::BTreeMap;
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::settings::Settings;
use super::sources::Sources;
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, SourceFile};
use crate::site::content::{Content, embedded_files};
use crate::site::raw_html::{self, Url, remote_warning};
use crate::site::{codes, paths};
use crate::words::nearest;

static TEMPLATES: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");
static THEMES: Dir = include_dir!("$CARGO_MANIFEST_DIR/themes");

/// A template that the site does not have is looked for under these, in order.
pub const TEMPLATE_PREFIXES: [&str; 2] = ["theme/", "builtin/"];

#[derive(Default)]
pub struct Theme {
    pub templates: BTreeMap<String, Arc<SourceFile>>,
    /// The templates that the author wrote, other than unchanged copies of built-in ones.
    pub own_templates: Vec<Arc<SourceFile>>,
    /// The static files by output path, each with its source path unless it is built in.
    pub files: BTreeMap<String, (Content, Option<String>)>,
}

impl Theme {
    pub fn load(sources: &Sources, settings: &Settings, faults: &mut Vec<Fault>) -> Theme {
        let name = &settings.theme;
        let built_in = || THEMES.dirs().filter_map(|theme| theme.path().to_str());
        let known: Vec<&str> = built_in().chain(sources.folders_in("themes")).collect();
        if !known.contains(&name.as_str()) {
            let help = match nearest(name, known.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => {
                    format!("the themes are {}. Your own goes in `themes/NAME`", known.join(", "))
                }
            };
            let message = format!("there is no theme {}", quote(name));
            let error = Diagnostic::new(codes::UNKNOWN_THEME, settings.theme_line, message);
            faults.push(settings.file.fault(error.help(help)));
        }
        let mut theme = Theme::default();
        let [theme_prefix, built_in_prefix] = TEMPLATE_PREFIXES;
        theme.embed_templates(Some(&TEMPLATES), built_in_prefix);
        theme.embed_templates(THEMES.get_dir("default/templates"), built_in_prefix);
        theme.embed_templates(THEMES.get_dir(format!("{name}/templates")), theme_prefix);
        theme.read_templates(sources, &format!("themes/{name}/templates"), theme_prefix, faults);
        theme.read_templates(sources, "templates", "", faults);
        for folder in
            ["default", name].iter().filter_map(|name| THEMES.get_dir(format!("{name}/static")))
        {
            let files = embedded_files(folder).into_iter();
            theme.files.extend(files.map(|(path, bytes)| (path, (Content::Embedded(bytes), None))));
        }
        theme.read_files(sources, &format!("themes/{name}/static"), faults);
        theme.read_files(sources, "static", faults);
        theme
    }

    fn embed_templates(&mut self, folder: Option<&'static Dir<'static>>, prefix: &str) {
        for (name, bytes) in folder.map(embedded_files).unwrap_or_default() {
            let name = format!("{prefix}{name}");
            // A checkout on Windows may have CRLF, and the output must not depend on that.
            let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
            self.templates.insert(name.clone(), SourceFile::new(name, text));
        }
    }

    fn read_templates(
        &mut self,
        sources: &Sources,
        folder: &str,
        prefix: &str,
        faults: &mut Vec<Fault>,
    ) {
        for (path, name) in sources.files_under(folder) {
            if let Some(file) = sources.read_text(path, faults) {
                warn_of_remote_in_html(&file, faults);
                let built_in = self.templates.get(&format!("{}{name}", TEMPLATE_PREFIXES[1]));
                if built_in.is_none_or(|it| it.text != file.text) {
                    self.own_templates.push(file.clone());
                }
                self.templates.insert(format!("{prefix}{name}"), file);
            }
        }
    }

    fn read_files(&mut self, sources: &Sources, folder: &str, faults: &mut Vec<Fault>) {
        for (path, output) in sources.files_under(folder) {
            let (disk_path, portable) = (sources.disk_path(path), paths::portable(output));
            if portable != output {
                let help = format!("rename it, for instance to `{portable}`");
                let message = "Windows cannot unzip this name";
                faults.push(Fault::in_path(&disk_path, codes::BAD_FILE_NAME, message, help));
            }
            self.files
                .insert(output.to_string(), (Content::OnDisk(disk_path), Some(path.to_string())));
        }
    }
}

fn warn_of_remote_in_html(file: &Arc<SourceFile>, faults: &mut Vec<Fault>) {
    let remote = raw_html::urls_in(file).into_iter().filter(Url::is_remote_resource);
    faults.extend(
        remote.map(|Url { url, place, .. }| file.fault(remote_warning(&url, place.into()))),
    );
}
