//! Keys of front matter that other site generators read. We ignore them without a warning.

const HUGO: &str = "aliases archetype alwaysopen author authors bookcollapsesection bookflatsection \
    bookhidden booktoc cascade categories chapter collapsiblemenu date description disabletoc hidden \
    images iscjklanguage katex keywords lastmod layout linktitle markup math mathjax menu menupre \
    menus menutitle ordinal outputs params post pre resources series sitemap slug sort_by summary \
    tags taxonomies template translationkey type updated url";

const JEKYLL: &str = "category comments excerpt excerpt_separator exercises grand_parent has_children \
    has_toc header image keypoints last_modified_at last_modified_date nav_exclude nav_fold \
    objectives parent permalink questions redirect_from redirect_to render_with_liquid \
    search_exclude sidebar teaching toc toc_label toc_sticky use_math usemathjax";

const MKDOCS: &str = "boost comment counter hide icon search social statistics status subtitle";

const DOCUSAURUS_AND_VUEPRESS: &str = "actions article aside createtime custom_edit_url \
    displayed_sidebar editlink features footer head hero heroimage herotext hide_table_of_contents \
    hide_title home id index lang last_update lastupdated meta navbar next outline pageclass \
    pagination_label pagination_next pagination_prev prev shorttitle sidebar_class_name \
    sidebar_custom_props sidebar_label sidebardepth star sticky tag tagline toc_max_heading_level \
    toc_min_heading_level unlisted";

const PANDOC_AND_QUARTO: &str = "abstract about affiliation biblio-style bibliography book citation \
    citecolor classoption code-fold code-tools colorlinks colortheme crossref csl css data-dir \
    date-format date-modified documentclass echo editor editor_options engine execute filters fontfamily \
    fontsize format freeze from geometry header-includes highlight-style include-after-body \
    include-before-body include-in-header institute jupyter knitr linestretch link-citations \
    linkcolor listing lof logo logo-width lot mainfont mathfont monofont nocite number-depth \
    number-sections numbersections output page-layout pagetitle papersize pdf-engine reference-location \
    references sansfont secnumdepth subject thanks theme title-block-banner titlepage \
    titlepage-rule-color titlepage-text-color to toc-depth toc-location toc-own-page toc-title \
    top-level-division urlcolor";

const MYST_AND_OBSIDIAN: &str = "alias created cssclass cssclasses downloads exports html_meta \
    jupytext kernelspec label language_info license modified myst mystnb nosearch numbering orphan \
    short_title substitutions thumbnail tocdepth";

pub fn is_foreign(key: &str) -> bool {
    let tools =
        [HUGO, JEKYLL, MKDOCS, DOCUSAURUS_AND_VUEPRESS, PANDOC_AND_QUARTO, MYST_AND_OBSIDIAN];
    tools.iter().flat_map(|keys| keys.split(' ')).any(|known| known.eq_ignore_ascii_case(key))
}
