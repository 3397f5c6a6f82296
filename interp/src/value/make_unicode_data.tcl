# Writes unicode_data.inc from the answers of the Tcl 9 that runs it, so that feather has its version of Unicode.
#
#     "$(reference/install)" interp/src/value/make_unicode_data.tcl > interp/src/value/unicode_data.inc

# The first class that holds names the kind; see CharacterKind in unicode_data.h.
proc kindOf {character} {
    foreach {class kind} {upper U lower L alpha A digit D wordchar C punct P graph G print S control X} {
        if {[string is $class $character]} {return $kind}
    }
    return N
}

proc putTable {declaration rows} {
    puts "\nconstexpr $declaration\[\] = \{"
    set line {}
    foreach row $rows {
        if {[string length $line] + [string length $row] > 106} {puts "  $line"; set line {}}
        append line " $row,"
    }
    puts "  $line\n\};"
}

# Each run moves every character, or every second one, by the same distance.
proc caseRuns {command} {
    set runs {}
    for {set code 0x80} {$code < 0x20000} {incr code} {
        set distance [expr {[scan [string $command [format %c $code]] %c] - $code}]
        if {$distance == 0} continue
        lassign [lindex $runs end] first last step moves
        if {$moves eq $distance && ($code - $last == $step || ($first == $last && $code - $last == 2))} {
            lset runs end [list $first $code [expr {$code - $last}] $distance]
        } else {
            lappend runs [list $code $code 1 $distance]
        }
    }
    lmap run $runs {format "{0x%X, 0x%X, %d, %d}" {*}$run}
}

set starts {}
set previous {}
for {set code 0} {$code <= 0x10FFFF} {incr code} {
    set kind [kindOf [format %c $code]]
    if {$kind ne $previous} {lappend starts [format "{0x%X, '%s'}" $code [set previous $kind]]}
}

puts "// Written by make_unicode_data.tcl on Tcl [info patchlevel]."
putTable "KindRun kKindRuns" $starts
foreach {name command} {Lower tolower Upper toupper Title totitle} {
    putTable "CaseRun k${name}Runs" [caseRuns $command]
}
