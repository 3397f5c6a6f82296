# Looks for cliffs: times everyday idioms at two sizes, on feather and on Tcl 9.
#
#   tclsh idioms.tcl FEATHER TCL9 ?GLOB?
#
# The idioms are in the files of idioms/, and GLOB chooses among those. Each is the body of a procedure whose
# argument `n` is the size, and must give the same answer on both. Exits with 1 if one takes over twice Tcl's
# time, or if ten times the size costs it markedly more than it costs Tcl.

source [file join [file dirname [info script]] timing.tcl]

const kSmall 500
const kLarge 5000
# Caches make even linear work grow by more than ten, and fixed costs hide more of Tcl's growth than of ours.
const kLinearGrowth 10.0
const kGrowthTolerance 1.5

# Each run has a namespace of its own to fill, and deleting that is part of its time.
proc idiom {name body} {
    set run [list apply {{lambda n} {
        namespace eval ::scratch {}
        try {apply $lambda $n} finally {namespace delete ::scratch}
    }} [list n $body ::scratch]]
    set answer [{*}$run $::kSmall]
    puts [list $name [zlib crc32 [encoding convertto utf-8 $answer]] \
        [fastestRun [list {*}$run $::kSmall] 8] [fastestRun [list {*}$run $::kLarge] 8]]
}

proc measurementsOn {engine file} {
    split [exec $engine [info script] --run $file 2>@stderr] \n
}

proc compare {feather tcl9 {pattern *}} {
    set ratios {}
    set cliffs 0
    puts "| idiom | × Tcl 9, small | × Tcl 9, large | growth | Tcl 9's growth |\n|---|--:|--:|--:|--:|"
    foreach file [lsort [glob -directory [file dirname [info script]]/idioms $pattern.tcl]] {
        foreach ours [measurementsOn $feather $file] theirs [measurementsOn $tcl9 $file] {
            lassign $ours name answer small large
            lassign $theirs - theirAnswer theirSmall theirLarge
            if {$answer != $theirAnswer} {error "\"$name\" gives another answer than on Tcl 9"}
            set figures [lmap {dividend divisor} [list $theirSmall $small $theirLarge $large $large $small $theirLarge $theirSmall] {
                expr {double($dividend) / $divisor}
            }]
            lassign $figures smallRatio largeRatio growth theirGrowth
            set isCliff [expr {min($smallRatio, $largeRatio) < 0.5 ||
                $growth > max($theirGrowth, $::kLinearGrowth) * $::kGrowthTolerance}]
            incr cliffs $isCliff
            lappend ratios $largeRatio
            puts [format "| %s%s | %.2f | %.2f | %.1f | %.1f |" $name [expr {$isCliff ? " **cliff**" : ""}] {*}$figures]
        }
    }
    puts [format "\n%d idioms; at the large size, geometric mean %.2f and least %.2f; %d cliffs" \
        [llength $ratios] [geometricMean $ratios] [tcl::mathfunc::min {*}$ratios] $cliffs]
    exit [expr {$cliffs > 0}]
}

if {[lindex $argv 0] eq "--run"} {
    source [lindex $argv 1]
} elseif {[llength $argv] in {2 3}} {
    compare {*}$argv
} else {
    puts stderr "usage: idioms.tcl FEATHER TCL9 ?GLOB?"
    exit 2
}
