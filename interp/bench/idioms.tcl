# Looks for cliffs: times everyday idioms at two sizes, on feather and on Tcl 9.
#
#   tclsh idioms.tcl FEATHER TCL9 ?GLOB?
#
# The idioms are in the files of idioms/, and GLOB chooses among those. Each is the body of a procedure whose
# argument `n` is the size, and must give the same answer on both. Exits with 1 if one takes over twice Tcl's
# time, or if ten times the size costs it markedly more than it costs Tcl, twice in a row.

source [file join [file dirname [info script]] timing.tcl]

const kSmall 500
const kLarge 5000
const kHuge 50000
# Caches make even linear work grow by more than ten.
const kLinearGrowth 10.0
const kGrowthTolerance 1.5

# Each run has a namespace of its own to fill, and deleting that is part of its time.
proc idiom {name body} {
    if {$::only ni [list "" $name]} return
    set run [list apply {{lambda n} {
        namespace eval ::scratch {}
        try {apply $lambda $n} finally {namespace delete ::scratch}
    }} [list n $body ::scratch]]
    set answer [{*}$run $::kSmall]
    puts [list $name [zlib crc32 [encoding convertto utf-8 $answer]] \
        {*}[lmap size $::sizes {fastestRun [list {*}$run $size] 8}]]
}

# For each idiom, its name, feather's speed at the two sizes over Tcl's, and how the time of each grows.
proc figuresOf {engines file sizes {only ""}} {
    lassign [lmap engine $engines {
        split [exec $engine [info script] --run $file $sizes $only 2>@stderr] \n
    }] ourLines theirLines
    lmap ours $ourLines theirs $theirLines {
        lassign $ours name answer small large
        lassign $theirs - theirAnswer theirSmall theirLarge
        if {$answer != $theirAnswer} {error "\"$name\" gives another answer than on Tcl 9"}
        list $name {*}[lmap dividend [list $theirSmall $theirLarge $large $theirLarge] \
            divisor [list $small $large $small $theirSmall] {expr {double($dividend) / $divisor}}]
    }
}

proc growsFaster {growth theirGrowth} {
    expr {$growth > max($theirGrowth, $::kLinearGrowth) * $::kGrowthTolerance}
}

proc compare {feather tcl9 {pattern *}} {
    set ratios {}
    set cliffs 0
    set suspects 0
    puts "| idiom | × Tcl 9, small | × Tcl 9, large | growth | Tcl 9's growth |\n|---|--:|--:|--:|--:|"
    foreach file [lsort [glob -directory [file dirname [info script]]/idioms $pattern.tcl]] {
        foreach row [figuresOf [list $feather $tcl9] $file [list $::kSmall $::kLarge]] {
            set figures [lassign $row name]
            lassign $figures smallRatio largeRatio growth theirGrowth
            set isCliff [expr {min($smallRatio, $largeRatio) < 0.5}]
            set remark ""
            # Work that is quadratic on both seems to grow faster on the one whose fixed costs are lower.
            if {[growsFaster $growth $theirGrowth]} {
                incr suspects
                lassign [lindex [figuresOf [list $feather $tcl9] $file [list $::kLarge $::kHuge] $name] 0] \
                    - - hugeRatio growth theirGrowth
                set isCliff [expr {$isCliff || $hugeRatio < 0.5 || [growsFaster $growth $theirGrowth]}]
                set remark [format " (at %d: %.2f, %.1f, %.1f)" $::kHuge $hugeRatio $growth $theirGrowth]
            }
            incr cliffs $isCliff
            lappend ratios $largeRatio
            puts [format "| %s%s | %.2f | %.2f | %.1f | %.1f |" $name$remark [expr {$isCliff ? " **cliff**" : ""}] {*}$figures]
        }
    }
    puts [format "\n%d idioms; at the large size, geometric mean %.2f and least %.2f; %d timed at a third size; %d cliffs" \
        [llength $ratios] [geometricMean $ratios] [tcl::mathfunc::min {*}$ratios] $suspects $cliffs]
    exit [expr {$cliffs > 0}]
}

if {[lindex $argv 0] eq "--run"} {
    lassign $argv - file sizes only
    source $file
} elseif {[llength $argv] in {2 3}} {
    compare {*}$argv
} else {
    puts stderr "usage: idioms.tcl FEATHER TCL9 ?GLOB?"
    exit 2
}
