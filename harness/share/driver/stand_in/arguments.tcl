# The forms of `test`, and what a case expects of itself.

namespace eval ::tcl::conform {

variable matchers {exact {string equal} glob {string match} regexp {regexp --}}

proc positionalToOptions {words} {
    switch -- [llength $words] {
        2 {return [list -body [lindex $words 0] -result [lindex $words 1]]}
        3 {return [list -constraints [lindex $words 0] -body [lindex $words 1] -result [lindex $words 2]]}
    }
    error {wrong # args: should be "test name desc ?options?"}
}

# All options in one braced word. They are substituted in the frame that called `test`, and trimmed.
proc substituteBlock {block} {
    set command ::list
    set pending {}
    foreach line [split $block \n] {
        append pending $line
        if {[info complete $pending]} {
            append command " " $pending
            set pending {}
        } else {
            append pending \n
        }
    }
    set words {}
    foreach word [uplevel 2 "$command $pending"] {lappend words [concat $word]}
    if {[llength $words] % 2} {lappend words {}}
    return $words
}

proc codeNumbers {names} {
    return [string map -nocase {ok 0 normal 0 error 1 return 2 break 3 continue 4} $names]
}

proc choices {words} {
    return "[join [lrange $words 0 end-1] {, }], or [lindex $words end]"
}

proc rejectOption {option} {
    error "bad option \"$option\": must be [choices {
        -body -cleanup -constraints -errorCode -errorOutput -match -output -result -returnCodes -setup
    }]"
}

proc customMatch {mode script} {
    variable matchers
    if {![info complete $script]} {error "invalid customMatch script; can't evaluate after completion"}
    set matchers [concat [list $mode $script] $matchers]
    return $script
}

proc checkedMatchMode {mode} {
    variable matchers
    set modes {}
    foreach {known script} $matchers {
        if {$known eq $mode} {return $mode}
        lappend modes $known
    }
    error "bad -match value \"$mode\": must be [choices [lsort -unique $modes]]"
}

proc matches {mode expected actual} {
    variable matchers
    set command [concat [lookUp $matchers $mode] [list $expected $actual]]
    if {[catch {expr {[uplevel #0 $command] ? 1 : 0}} agrees]} {return 0}
    return $agrees
}

proc outputOffsets {extras} {
    set offsets {}
    foreach {option value} $extras {
        set stream [lookUp {-output stdout -errorOutput stderr} $option]
        if {$stream ne {}} {catch {lappend offsets $stream [printedSoFar $stream]}}
    }
    return $offsets
}

# The first of -errorCode, -output and -errorOutput that the body has not met, and what was expected.
proc unmetExtra {extras offsets match code options} {
    foreach {option expected} $extras {
        set field [lookUp {-errorCode errorcode -output stdout -errorOutput stderr} $option]
        if {$field eq "errorcode"} {
            set met [expr {$code != 1 || [string match $expected [lookUp $options -errorcode]]}]
        } elseif {[catch {printedSince $field [lookUp $offsets $field]} printed]} {
            set met 0
        } else {
            set met [matches $match $expected $printed]
        }
        if {!$met} {return [list $field $expected]}
    }
    return {}
}

}
