# A job to extend on GitLab CI: see ci/examples/gitlab.yml, and ci/action/gate for the variables.
.tclconform:
  image: debian:12
  variables:
    GIT_SUBMODULE_STRATEGY: normal
    TCLCONFORM_SOURCE: tools/tclconform  # this project, as a submodule
  cache:
    key: tclconform-$CI_JOB_NAME_SLUG
    paths: [.tclconform-cache]
    when: always
  script:
    - export XDG_CACHE_HOME="$CI_PROJECT_DIR/.tclconform-cache"
    - '"$TCLCONFORM_SOURCE/ci/action/prepare"'
    - '"$TCLCONFORM_SOURCE/ci/action/gate"'
  artifacts:
    when: always
    paths: [tclconform-report.json]
    reports:
      junit: tclconform-junit.xml
