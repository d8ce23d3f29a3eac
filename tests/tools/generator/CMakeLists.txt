# `generate_parts` cuts labelled test parts. It shares no code with swarf, which those parts judge.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
find_package(nlohmann_json REQUIRED)
swarf_sources(generator_sources .)
add_executable(generate_parts ${generator_sources})
target_include_directories(generate_parts SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_compile_options(generate_parts PRIVATE -O1)
target_link_libraries(generate_parts PRIVATE fmt::fmt nlohmann_json::nlohmann_json TKernel TKMath TKG2d TKG3d TKGeomBase
                      TKBRep TKTopAlgo TKPrim TKBO TKFillet TKMesh TKShHealing TKXSBase TKSTEP TKSTEPBase)
