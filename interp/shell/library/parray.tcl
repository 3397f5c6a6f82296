proc parray {a {pattern *}} {
    upvar 1 $a elements
    if {![array exists elements]} {return -code error "\"$a\" isn't an array"}
    set keys [lsort [array names elements $pattern]]
    set width [tcl::mathfunc::max 0 {*}[lmap key $keys {string length ${a}($key)}]]
    foreach key $keys {
        puts stdout [format {%-*s = %s} $width ${a}($key) $elements($key)]
    }
}
