tclconform_add_tests()
