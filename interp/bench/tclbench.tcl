# Runs Tcl's own benchmarks (github.com/tcltk/tclbench) on feather and on Tcl 9, and prints the ratios.
#
#   tclsh tclbench.tcl FEATHER TCL9 CHECKOUT ?GLOB?
#
# GLOB chooses among the files of CHECKOUT/tcl. Each runs in a process of its own, in which this script
# stands in for the suite's library, and lets the files that ask for Tcl 8 run.

source [file join [file dirname [info script]] timing.tcl]

namespace eval suite {
    variable temporaryFiles 0

    proc ::bench_tmpfile {} {
        set folder [expr {[info exists ::env(TMPDIR)] ? $::env(TMPDIR) : "/tmp"}]
        file join $folder tclbench-[pid]-[incr suite::temporaryFiles]
    }

    proc ::bench_rm {args} {file delete {*}$args}

    proc ::bench {args} {
        set given {-pr {} -po {}}
        foreach {option value} $args {dict set given [string range $option 0 2] $value}
        uplevel #0 [dict get $given -pr]
        set body [dict getdef $given -bo {}]
        if {$body ne "" && ![catch {uplevel #0 $body} result]} {
            set isRight [expr {$result eq [dict getdef $given -re $result]}]
            puts [list timed [dict get $given -de] [expr {$isRight ? [fastestRun $body] : "wrong"}]]
        }
        uplevel #0 [dict get $given -po]
    }

    proc run {file} {
        rename ::package ::suite::package
        proc ::package {args} {
            if {[lrange $args 0 1] eq {require Tcl}} {info patchlevel} else {suite::package {*}$args}
        }
        array set ::BENCH [list file $file ITERS 1000 MATCH {} RMATCH {}]
        # A few files use what Tcl 9 has dropped. What they timed until then counts.
        if {[catch {uplevel #0 [list source -encoding iso8859-1 $file]} why]} {
            puts stderr "[file tail $file] ends early: [lindex [split $why \n] 0]"
        }
    }
}

# A dict from each benchmark's name to its microseconds.
proc timesOn {engine file} {
    set times {}
    foreach line [split [exec $engine [info script] --run $file 2>@stderr] \n] {
        if {[string match {timed *} $line]} {dict set times {*}[lrange $line 1 2]}
    }
    return $times
}

# The same for each engine. They take turns, and the best of three processes counts, since where a process
# happens to put a large block changes the time of copying it by a quarter.
proc bestTimesOn {engines file} {
    set best [lrepeat [llength $engines] {}]
    foreach round {1 2 3} {
        set best [lmap engine $engines known $best {
            dict for {name time} [timesOn $engine $file] {
                set earlier [dict getdef $known $name $time]
                dict set known $name [expr {"wrong" in [list $time $earlier] ? "wrong" : min($time, $earlier)}]
            }
            set known
        }]
    }
    return $best
}

proc compare {feather tcl9 checkout {pattern *}} {
    set ratios {}
    puts "| benchmark | feather, µs | Tcl 9, µs | × Tcl 9 |\n|---|--:|--:|--:|"
    foreach file [lsort [glob -directory $checkout/tcl $pattern.bench]] {
        lassign [bestTimesOn [list $feather $tcl9] $file] ours reference
        dict for {name theirs} $reference {
            if {$theirs eq "wrong"} continue
            if {[dict getdef $ours $name wrong] eq "wrong"} {error "feather fails \"$name\" in $file"}
            lappend ratios [expr {double($theirs) / [dict get $ours $name]}]
            puts [format "| %s | %.3f | %.3f | %.2f |" $name [dict get $ours $name] $theirs [lindex $ratios end]]
        }
    }
    puts [format "\n%d benchmarks; geometric mean %.2f; %d below 0.9" [llength $ratios] [geometricMean $ratios] \
        [llength [lmap ratio $ratios {if {$ratio >= 0.9} continue}]]]
}

if {[lindex $argv 0] eq "--run"} {
    suite::run [lindex $argv 1]
} elseif {[llength $argv] in {3 4}} {
    compare {*}$argv
} else {
    puts stderr "usage: tclbench.tcl FEATHER TCL9 CHECKOUT ?GLOB?"
    exit 2
}
