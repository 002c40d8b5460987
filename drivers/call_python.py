"""Calls a Python function for wavecheck: call_python.py FILE [NAME]. The messages are in src/solvers/function/wire.ts."""
import array
import base64
import importlib
import importlib.util
import inspect
import json
import numbers
import os
import sys
import traceback

MARK = os.environ.pop("WAVECHECK_MARK", None)
# Private copies of the pipes, so that nothing the function reads or prints, even from C, is taken for a message.
REQUESTS, REPLIES, COMPLAINTS = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w"), os.fdopen(os.dup(2), "w")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
numpy = None


class Record(dict):
    """Serves both record["mu"] and record.mu."""

    def __getattr__(self, name):
        if name not in self:
            raise AttributeError(name)
        return self[name]


def send(message, pipe=REPLIES):
    if MARK:
        pipe.write("\n%s%s\n" % (MARK, json.dumps(message)))
        pipe.flush()


def packed(values):
    data = numpy.asarray(values, dtype=float) if numpy else array.array("d", values)
    return base64.b64encode(data.tobytes()).decode()


def unpacked(text, as_list=False):
    values = array.array("d", base64.b64decode(text))
    return numpy.array(values) if numpy and not as_list else list(values)


def remote(name, nodes, is_zero):
    """A function that wavecheck evaluates. A loop over the nodes is served from one row."""
    places, row = {x: i for i, x in enumerate(nodes)}, {}

    def evaluate(*inputs):
        send({"evaluate": name, "inputs": [packed(each) for each in inputs]})
        return unpacked(json.loads(REQUESTS.readline())["values"])

    def function(*inputs):
        if len(inputs) == 1 and name == "source":
            return unpacked(packed([0] * len(nodes))) if is_zero else evaluate(nodes, inputs)
        if all(isinstance(each, numbers.Real) for each in inputs):
            if is_zero:
                return 0.0
            if len(inputs) == 2 and inputs[0] in places:
                if row.get("t") != inputs[1]:
                    row.update(t=inputs[1], values=evaluate(nodes, inputs[1:]))
                return row["values"][places[inputs[0]]]
            return evaluate(*([each] for each in inputs))[0]
        if not numpy:
            lists = [each if isinstance(each, list) else [each] for each in inputs]
            return [0.0] * max(map(len, lists)) if is_zero else evaluate(*lists)
        spread = numpy.broadcast_arrays(*inputs)
        if is_zero:
            return numpy.zeros(spread[0].shape)
        flat = (whole if numpy.size(each) > 1 else each for each, whole in zip(inputs, spread))
        return evaluate(*flat).reshape(spread[0].shape)

    return function


def decoded(value):
    if "array" in value:
        values, width = unpacked(value["array"], value.get("other")), value.get("width")
        if not width:
            return values
        return [values[i : i + width] for i in range(0, len(values), width)] if isinstance(values, list) else values.reshape(-1, width)
    if "callable" in value:
        return remote(value["callable"], unpacked(value["nodes"], True), value.get("zero"))
    if "record" in value:
        return Record((name, decoded(each)) for name, each in value["record"].items())
    return float(value["real"]) if "real" in value else value["plain"]


def block_of(value):
    """The shape and the numbers of a rectangular array, or None."""
    if numpy:
        try:
            block = numpy.asarray(value)
        except (TypeError, ValueError, RuntimeError):
            return None
        if block.dtype.kind not in "iufc":
            return None
        imaginary = packed(block.imag) if block.dtype.kind == "c" else None
        return {"shape": block.shape, "values": packed(block.real), "imaginary": imaginary}
    rows = value if isinstance(value, (list, tuple)) and value and isinstance(value[0], (list, tuple)) else [value]
    try:
        flat = [each.real for row in rows for each in row]
        is_even = all(len(row) == len(rows[0]) for row in rows)
        return {"shape": [len(rows), len(rows[0])], "values": packed(flat)} if is_even else None
    except (TypeError, AttributeError):
        return None


def parts_of(result):
    if inspect.isgenerator(result):
        import copy

        result = [copy.deepcopy(each) for each in result]
    if isinstance(result, dict) and result and all(isinstance(key, numbers.Real) for key in result):
        result = (list(result), list(result.values()))
    whole = not isinstance(result, (tuple, dict)) and block_of(result)
    if whole:
        return [whole]
    if isinstance(result, list) and result and all(isinstance(each, tuple) for each in result):
        result = [list(column) for column in zip(*result)]
    if hasattr(result, "_asdict"):
        result = result._asdict()
    if isinstance(result, (list, tuple)):
        named = [(None, each) for each in result]
    else:
        named = (result if isinstance(result, dict) else getattr(result, "__dict__", {})).items()
    blocks = [(name, block_of(each)) for name, each in named]
    return [dict(block, name=name) for name, block in blocks if block]


def load_module(path):
    """As a module, so that a __main__ guard holds, and with its neighbours or its package in reach."""
    folder, name = os.path.split(os.path.splitext(path)[0])
    sys.path[0], sys.argv, sys.dont_write_bytecode = folder, [path], True
    sys.path.append(os.getcwd())
    if os.path.exists(os.path.join(folder, "__init__.py")):
        while os.path.exists(os.path.join(folder, "__init__.py")):
            folder, package = os.path.split(folder)
            name = package + "." + name
        sys.path.insert(1, folder)
        return importlib.import_module(name)
    spec = importlib.util.spec_from_file_location(name + "_solver" if name in sys.modules else name, path)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def described(parameter):
    default = parameter.default
    return {
        "name": parameter.name,
        "optional": default is not parameter.empty,
        "usual": default if isinstance(default, float) and abs(default) < 1e300 else None,
        "rest": parameter.kind == parameter.VAR_KEYWORD,
    }


def complain():
    kind, error, trace = sys.exc_info()
    frames = [frame for frame in traceback.extract_tb(trace) if frame.filename != __file__ and "<frozen" not in frame.filename]
    lines = traceback.format_list(frames) + traceback.format_exception_only(kind, error)
    COMPLAINTS.write("\n" + "".join(lines))
    COMPLAINTS.flush()
    send({"crashed": True}, COMPLAINTS)


def main(path, name=""):
    global numpy
    sys.stdout = sys.stderr
    os.environ.setdefault("MPLBACKEND", "Agg")
    try:
        module = load_module(os.path.abspath(path))
        with open(path, "rb") as source:
            if "numpy" in sys.modules or (b"numpy" in source.read() and importlib.util.find_spec("numpy")):
                numpy = importlib.import_module("numpy")
    except BaseException:
        return complain()
    names = [key for key, each in vars(module).items() if callable(each) and getattr(each, "__module__", "") == module.__name__]
    function = module
    for part in (name or (names[0] if len(names) == 1 else "solve")).split("."):
        function = getattr(function, part, None)
    if not callable(function):
        return send({"functions": names})
    parameters = [each for each in inspect.signature(function).parameters.values() if each.kind != each.VAR_POSITIONAL]
    send({"parameters": [described(each) for each in parameters]})
    for line in REQUESTS:
        request = json.loads(line)
        try:
            given = {key: decoded(value) for key, value in request["arguments"].items()}
            initial = given.get(request["initial"])
            ordered = [given.pop(each.name, each.default) for each in parameters if each.kind == each.POSITIONAL_ONLY]
            result = function(*ordered, **given)
            send({"parts": parts_of(initial if result is None else result), "inPlace": result is None})
        except BaseException:
            complain()


if __name__ == "__main__":
    main(*sys.argv[1:])
