# Gates an interpreter on GitLab CI. Copy it into .gitlab-ci.yml, with the path of your copy of this project
# in place of GROUP/feather. It expects that copy as a submodule in tools/tclconform, the interpreter as an
# artifact of an earlier stage, and a baseline made with --update.
include: {project: GROUP/feather, file: ci/action/gitlab.yml}
tcl-conformance:
  extends: .tclconform
  variables: {TCLCONFORM_SUBJECT: ./my-tclsh, TCLCONFORM_BASELINE: tcl-baseline.json}
