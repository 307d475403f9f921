site_name: fastlp
site_dir: build/site
use_directory_urls: false # so that the site also opens from a folder
hooks: [scripts/site_pages.py]

theme:
  name: readthedocs
  navigation_depth: 2

markdown_extensions:
  - toc: { permalink: true, toc_depth: 3 }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: { warn_missing_types: false, warn_unknown_params: false } # Basis has only __new__
            filters: public
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_root_full_path: false
            show_source: false

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
