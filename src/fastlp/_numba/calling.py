"""The call from Numba's code into the kernel, and views of what it writes."""

from __future__ import annotations

from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import impl_ret_borrowed
from numba.extending import intrinsic

from fastlp._engine.compiled import serve_compiled_callers
from fastlp._kernel import numba_addresses

RAISED = -1
"""The kernel's status where it has set a Python exception: Ctrl-C, or no memory."""

_SYMBOL = "fastlp_numba_linprog"  # called by name, because Numba cannot cache code that holds an address

serve_compiled_callers()
for _name, _address in numba_addresses().items():
    binding.add_symbol(_name, _address)

holds_gil = types.ExternalFunction("fastlp_holds_gil", types.intc())


@intrinsic
def call_kernel(_typing: Any, arguments: Any) -> Any:
    """Takes the arguments of the kernel's ``numba_linprog`` as a tuple, with an array for each pointer."""

    def generate(context: Any, builder: Any, _signature: Any, packed: Any) -> Any:
        values = [
            context.make_array(kind)(context, builder, value).data if isinstance(kind, types.Array) else value
            for kind, value in zip(arguments, cgutils.unpack_tuple(builder, packed[0]), strict=True)
        ]
        kind = ir.FunctionType(ir.IntType(32), [value.type for value in values])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, _SYMBOL), values)

    return types.int32(arguments), generate


def raiser(messages: dict[int, str]) -> Any:
    """A function of an ending that raises a ValueError with its message, or for any other ending leaves with
    the exception that Python holds. The messages are constants: Numba never frees one chosen at run time."""

    @intrinsic
    def raise_for(_typing: Any, ending: Any) -> Any:
        def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
            for code, message in messages.items():
                with builder.if_then(builder.icmp_signed("==", values[0], values[0].type(code))):
                    context.call_conv.return_user_exc(builder, ValueError, (message,))
            with builder.if_then(cgutils.true_bit):  # Numba goes on writing after it, so it needs a block
                context.call_conv.return_exc(builder)
            return context.get_dummy_value()

        return types.none(ending), generate

    return raise_for


@intrinsic
def borrowed(_typing: Any, value: Any) -> Any:
    """An array as a view that does not keep its memory alive, and anything else as it is. Only for a
    function that counts no references."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        if not isinstance(value, types.Array):
            return values[0]
        view = context.make_array(value)(context, builder, values[0])
        view.meminfo = cgutils.get_null_value(view.meminfo.type)
        return view._getvalue()

    return value(value), generate


@intrinsic
def part(_typing: Any, vector: Any, start: Any, size: Any) -> Any:
    """``vector[start : start + size]``, which must lie within it. A slice takes far longer to compile."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        view = context.make_array(vector)(context, builder, values[0])
        view.data, view.nitems = builder.gep(view.data, [values[1]]), values[2]
        view.shape = cgutils.pack_array(builder, [values[2]])
        return impl_ret_borrowed(context, builder, vector, view._getvalue())

    return vector(vector, types.intp, types.intp), generate
