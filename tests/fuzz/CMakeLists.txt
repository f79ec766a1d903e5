# libFuzzer targets for the readers. scripts/fuzz builds and runs them.
function(viewlab_fuzzer name)
    add_executable(fuzz_${name} EXCLUDE_FROM_ALL ${name}.cpp)
    target_include_directories(fuzz_${name} PRIVATE ..)
    target_link_libraries(fuzz_${name} PRIVATE ${ARGN} -fsanitize=fuzzer)
    viewlab_configure(fuzz_${name})
endfunction()

viewlab_fuzzer(obj viewlab_obj)
viewlab_fuzzer(scene viewlab_scene_file)
viewlab_fuzzer(lesson viewlab_lessons)
viewlab_fuzzer(paste viewlab_doctor)
viewlab_fuzzer(link viewlab_options)
