# Finds the libraries that feather needs. The build and the installed package both read this file.

# Makes the target feather::NAME for libNAME, or adds PACKAGE to the list feather_missing_packages.
function(feather_find_library name package)
  find_library(FEATHER_${name}_LIBRARY ${name})
  mark_as_advanced(FEATHER_${name}_LIBRARY)
  if(NOT FEATHER_${name}_LIBRARY)
    set(feather_missing_packages ${feather_missing_packages} ${package} PARENT_SCOPE)
  elseif(NOT TARGET feather::${name})
    add_library(feather::${name} UNKNOWN IMPORTED)
    set_target_properties(feather::${name} PROPERTIES IMPORTED_LOCATION ${FEATHER_${name}_LIBRARY})
  endif()
endfunction()

set(feather_missing_packages "")
feather_find_library(tommath libtommath-dev)
feather_find_library(pcre2-8 libpcre2-dev)

set(feather_dependency_problem "")
if(feather_missing_packages)
  list(JOIN feather_missing_packages " " feather_missing_packages)
  set(feather_dependency_problem
      "feather needs libtommath and PCRE2. On Debian: apt install ${feather_missing_packages}")
endif()
