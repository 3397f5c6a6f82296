# Gates an interpreter on GitLab CI. Copy it into .gitlab-ci.yml.
# It expects this project as a submodule in tools/tclconform, and a baseline made with --update.
tcl-conformance:
  image: debian:12
  variables:
    GIT_SUBMODULE_STRATEGY: normal
  script:
    - tools/tclconform/ci/build
    - make
    - >
      tools/tclconform/build/bin/tclconform run --subject ./my-tclsh
      --baseline tcl-baseline.json --out report.json --junit junit.xml
  artifacts:
    when: always
    paths: [report.json]
    reports:
      junit: junit.xml
