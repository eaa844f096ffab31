title: Rubberbook
author: the Rubberbook authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", README.md, CONTRIBUTING.md, benchmarks, dist, examples, rubberbook, tests, tools]

# Give the address here, or in RUBBERBOOK_REPOSITORY, to turn on the repository and Binder buttons.
repository:
  url: ""
  branch: main

execute:
  execute_notebooks: force
  timeout: 600

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath]

bibtex_bibfiles: [book/references.bib]

latex:
  use_jupyterbook_latex: false
  latex_engine: xelatex
  latex_documents:
    targetname: book.tex
    title: "Rubberbook: a computational handbook on rubber and rubber-metal machine parts"

sphinx:
  # Without this, the theme options below would replace Jupyter Book's own.
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx-mathjax-offline
    - rubberbook.site
  config:
    language: en
    html_domain_indices: false
    html_context: { default_mode: auto }
    html_theme_options:
      # The default doubles the search bar and leaves phones without a menu.
      navbar_persistent: []
      # The sidebar lists the reference's pages only within the reference. Otherwise every heading
      # of the book is copied for every page, and then thrown away.
      collapse_navbar: true
      max_navbar_depth: 2
    latex_use_xindy: false
    latex_domain_indices: false
    latex_table_style: [booktabs]
    latex_elements:
      papersize: a4paper
      pointsize: 10pt
      extraclassoptions: openany,oneside
      figure_align: H
      fncychap: ""
      printindex: ""
      sphinxsetup: hmargin=27mm, vmargin=26mm
      tableofcontents: \renewcommand{\contentsname}{Contents}\sphinxtableofcontents
      preamble: |
        % Figures are drawn with type large enough for a phone, which is too large for paper.
        \let\fullsizegraphics\sphinxincludegraphics
        \renewcommand{\sphinxincludegraphics}[2][]{\scalebox{0.74}{\fullsizegraphics[#1]{#2}}}
        % The list of references continues the Bibliography page instead of starting its own.
        \renewenvironment{sphinxthebibliography}[1]
          {\renewcommand{\chapter}[2]{}\begin{thebibliography}{Kelly \& Konstantinidis}}
          {\end{thebibliography}}
        \AtBeginEnvironment{savenotes}{\small}
        % A table hangs below its first line, which would let it run off the page in a solution's box.
        \setlength{\splitmaxdepth}{4pt}
    nb_render_markdown_format: myst
    nb_merge_streams: true
    # Otherwise a solution's title is a link, and a click on it leaves instead of unfolding.
    exercise_style: solution_follow_exercise
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    bibtex_default_style: rubberbook
    bibtex_reference_style: label
    math_number_all: false
    autodoc_member_order: bysource
    autodoc_typehints: none
    add_module_names: false
    napoleon_google_docstring: false
    toc_object_entries_show_parents: hide
