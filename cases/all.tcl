# Runs the corpus under stock tcltest: tclsh9.0 cases/all.tcl ?tcltest option ...?
# Exits with 1 if a case fails.

package require tcltest 2.5

set failed 0
foreach folder [lsort [glob -types d -directory [file dirname [info script]] *]] {
    tcltest::configure {*}$argv -testdir $folder
    if {[tcltest::runAllTests]} {
        set failed 1
    }
}
exit $failed
