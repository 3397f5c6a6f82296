# Measures how often `tclconform locate` names the right line.
#
#   tclsh harness/bench/plant_faults.tcl TCLCONFORM COUNT SEED LIBRARY.tcl...
#
# Each library has a suite LIBRARY.test that passes on 8.6 and on 9. One line at a time, chosen at random and
# never twice, is rewritten so that it still works on 8.6 and not on 9. A fault that no case notices is not
# counted. The libraries are edited and put back, so give copies.

# A pattern for a line, and what it becomes.
set faults {
    {^(\s*)if \{(.*)\} \{$}          {\1if {(\2) \&\& 010 == 8} \{}
    {^(\s*)if \{(.*)\} \{$}          {\1if {(\2) || [string is integer 20000000000]} \{}
    {^(\s*)(set \w+) (\[.*\])$}      {\1\2 [string range \3 [expr {int(1 << 64) > 0}] end]}
    {^(\s*)(set \w+) (\[.*\])$}      {\1\2 [string repeat \3 [expr {16 / [string length [format %x -1]]}]]}
    {^(\s*)return (\$\w+)$}          {\1return [string range \2 [expr {[file pathtype ~/a] eq "relative"}] end]}
    {^(\s*)(lappend \w+ .*[\w\]])$}  {\1string bytelength a; \2}
    {^(\s*)(set \w+ .*[\w\]])$}      {\1if {![catch {trace vinfo _}]} {\2}}
    {^(\s*)(set \w+ .*[\w\]])$}      {\1namespace eval ::_ {variable n 1}; namespace eval ::_m {set _::n}; \2}
    {^(\s*)incr (\w+)$}              {\1incr \2 [expr {010 - 7}]}
    {^(\s*)(append \w+) (.*[\w\]"])$} {\1\2 [string repeat x [string is integer 20000000000]] \3}
    {^(.*\[expr \{)([^{}"]*[-+*][^{}"]*)(\}\].*)$} {\1(\2) + 010 - 8\3}
    {^(\s*)(foreach .*)$}            {\1for {set _ 1} {int($_) != 0} {set _ [expr {$_ << 1}]} {}; \2}
}

proc contentsOf {path} {
    set in [open $path rb]
    try {read $in} finally {close $in}
}

proc replaceContents {path text} {
    set out [open $path wb]
    try {puts -nonewline $out $text} finally {close $out}
}

proc pick {items} {
    lindex $items [expr {int(rand() * [llength $items])}]
}

# The places that `locate` names, or "silent" if no case diverges.
proc locate {program suite} {
    catch {exec $program locate $suite --subject tclsh8.6 --timeout 3 -j 1} output
    if {![regexp {not located|finding[s ] ?in } $output]} {return silent}
    lmap {_ file line} [regexp -all -inline -line {^(\S+):(\d+): (?!not located)} $output] {
        string cat [file tail $file] : $line
    }
}

set libraries [lassign $argv program count seed]
expr {srand($seed)}
array set tally {right 0 wrong 0 none 0}
while {$tally(right) + $tally(wrong) + $tally(none) < $count} {
    set library [pick $libraries]
    set original [contentsOf $library]
    set lines [split $original \n]
    set kind [expr {int(rand() * [llength $faults] / 2)}]
    lassign [lrange $faults [expr {2 * $kind}] end] pattern replacement
    set index [pick [lsearch -all -regexp $lines $pattern]]
    if {$index eq "" || [string match *\\ [lindex $lines $index-1]] || [incr drawn($library,$index)] > 1} continue
    lset lines $index [regsub $pattern [lindex $lines $index] [string map {\\\{ \{} $replacement]]
    replaceContents $library [join $lines \n]
    try {
        set places [locate $program [file rootname $library].test]
    } finally {
        replaceContents $library $original
    }
    if {$places eq "silent"} continue
    set planted [file tail $library]:[expr {$index + 1}]
    set outcome [expr {$places eq $planted ? "right" : $places eq "" ? "none" : "wrong"}]
    incr tally($outcome)
    puts [format "%-6s %-22s fault %d  %s" $outcome $planted $kind [expr {$outcome eq "wrong" ? $places : ""}]]
}
puts "right $tally(right), wrong $tally(wrong), none $tally(none)"
