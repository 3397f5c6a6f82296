# Writing pkgIndex.tcl and tclIndex files. Each file is run in a safe interpreter of its own, in which a
# command that does not exist does nothing, to see what it provides or defines.

# Gives the result of `question` after each file that matches, as a dict by the file's name.
proc ::tcl::SurveyFiles {dir patterns question} {
    if {![llength $patterns]} {set patterns *.tcl}
    set answers {}
    foreach name [lsort -unique [glob -directory $dir -tails -- {*}$patterns]] {
        if {$name eq "pkgIndex.tcl"} continue
        set child [interp create -safe]
        try {
            $child eval {
                proc unknown args {}
                rename package ::tcl::RealPackage
                proc package {operation args} {
                    if {$operation ne "require"} {::tcl::RealPackage $operation {*}$args}
                }
            }
            set before [$child eval $question]
            # What the file did before it failed still counts.
            catch {$child invokehidden source [file join $dir $name]}
            dict set answers $name [lmap item [$child eval $question] {
                if {$item in $before} continue
                set item
            }]
        } finally {
            interp delete $child
        }
    }
    return $answers
}

proc ::tcl::LoaderOf {name} {
    return "\[list source \[file join \$dir [list $name]\]\]"
}

proc pkg_mkIndex args {
    while {[lindex $args 0] in {-direct -verbose --}} {lpop args 0}
    if {![llength $args] || [string match -* [lindex $args 0]]} {
        return -code error {wrong # args: should be "pkg_mkIndex ?-direct? ?-verbose? ?--? dir ?pattern ...?"}
    }
    set patterns [lassign $args dir]
    set provided [::tcl::SurveyFiles $dir $patterns {
        ::lmap name [::tcl::RealPackage names] {::list $name [::tcl::RealPackage provide $name]}
    }]
    set index "# Tcl package index file, version 1.1\n"
    dict for {name packages} $provided {
        foreach package $packages {
            if {[lindex $package 1] ne {}} {append index "package ifneeded $package [::tcl::LoaderOf $name]\n"}
        }
    }
    writeFile [file join $dir pkgIndex.tcl] $index
}

proc auto_mkindex {dir args} {
    set defined [::tcl::SurveyFiles $dir $args {::apply {{} {
        set spaces ::
        set commands {}
        while {[llength $spaces]} {
            set space [lpop spaces]
            lappend commands {*}[info commands [string trimright $space :]::*]
            lappend spaces {*}[lsearch -all -inline -not -regexp [namespace children $space] {^::(oo|tcl)$}]
        }
        return $commands
    }}}]
    set index "# Tcl autoload index file, version 2.0\n"
    dict for {name commands} $defined {
        foreach command [lsort $commands] {
            append index "set [list auto_index([lindex [auto_qualify $command ::] 0])] [::tcl::LoaderOf $name]\n"
        }
    }
    writeFile [file join $dir tclIndex] $index
}
