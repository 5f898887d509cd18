/* For a module with a native base class. Cython also lists each binary operator as a method, which
   replaces the wrapper that Python makes for its slot. A subclass would then reach the operator by
   looking up its name, which costs more than the arithmetic. Without this flag the wrapper stays,
   and the subclass inherits the slot. */
#undef METH_COEXIST
#define METH_COEXIST 0
