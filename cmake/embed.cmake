# Writes the C table of src/base/embedded.h: cmake -DROOT=... -DLIST=... -DOUTPUT=... -P embed.cmake
file(STRINGS "${LIST}" names)
set(arrays "")
set(entries "")
set(index 0)
foreach(name IN LISTS names)
  file(READ "${ROOT}/${name}" digits HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
  string(APPEND arrays "static const unsigned char file_${index}[] = {${bytes}0};\n")
  string(APPEND entries
         "    {\"${name}\", (const char *)file_${index}, sizeof file_${index} - 1, true},\n")
  math(EXPR index "${index} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"base/embedded.h\"\n\n${arrays}\n"
                       "const Source embedded_files[] = {\n${entries}    {0},\n};\n")
