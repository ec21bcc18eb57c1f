# The limit on time is wide, since other tests share the processors. The literal machine is slow, so
# it makes fewer tail calls. A sanitizer's own memory would be taken for a leak.
set(conform $<TARGET_FILE:denote> conform --timeout 120)
set(fewer_calls --tail-calls 100000)
if(DENOTE_SANITIZE)
  denote_test(conform/fused ${conform} --impl denote --skip-tag space)
else()
  denote_test(conform/fused ${conform} --impl denote)
endif()
denote_test(conform/literal ${conform} --impl denote-literal ${fewer_calls})

foreach(name corpus runner reports page random wrong_schemes peer)
  denote_test(conform/${name} "${Python3_EXECUTABLE}" tests/conform/${name}_test.py
              $<TARGET_FILE:denote>)
endforeach()
