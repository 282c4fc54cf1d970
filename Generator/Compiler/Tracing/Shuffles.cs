using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Moves numbers between the lanes of a vector.</summary>
internal static class Shuffles
{
    /// <summary>Lane k of the result is lane source(k) of the vector.</summary>
    public static Value Shuffle(this Kernel kernel, Value vector, Func<int, int> source) =>
        kernel.Apply(Op.Shuffle, vector.Sort, [vector], [.. Enumerable.Range(0, vector.Sort.Lanes).Select(source)]);

    public static Value Lane(this Kernel kernel, Value vector, int lane) =>
        vector.Sort.IsVector ? kernel.Apply(Op.Lane, vector.Sort.Element, [vector], [lane]) : vector;

    /// <summary>A vector with this entry in each lane.</summary>
    public static Value Gather(this Kernel kernel, Sort sort, Func<int, Value> entry) =>
        kernel.Apply(
            Op.Gather, sort, [.. Enumerable.Range(0, sort.Lanes).Select(lane => kernel.Convert(entry(lane), sort.Element))]);

    /// <summary>Indices that cover the same bits as a vector of numbers, with one entry for each of its lanes.</summary>
    public static Value GatherIndices(this Kernel kernel, Sort numbers, Func<int, Value> entry)
    {
        var (width, entries) = (kernel.IndicesIn(numbers), Enumerable.Range(0, numbers.Lanes).Select(entry).ToList());
        return kernel.Gather(Sort.Index with { Lanes = numbers.Lanes * width }, lane => entries[lane / width]);
    }

    /// <summary>How many indices take the room of one number.</summary>
    public static int IndicesIn(this Kernel kernel, Sort number) =>
        kernel.Arithmetic.BitsOf(number) / kernel.Arithmetic.BitsOf(Sort.Index);

    /// <summary>An integer with a bit for each lane, which is set where a condition holds or an index is negative.</summary>
    public static Value LaneBits(this Kernel kernel, Value lanes) =>
        lanes.Sort == Sort.Condition && lanes.IsConstant ? -lanes.Known : kernel.Apply(Op.LaneBits, Sort.Index, lanes);

    public static Value HasBit(this Value bits, int lane) => !(bits & (1 << lane)).EqualTo(0);

    /// <summary>The first of some lanes whose bit is set, or else their number.</summary>
    public static Value FirstLane(this Kernel kernel, Value bits, int lanes) =>
        kernel.Apply(Op.LowestBit, Sort.Index, bits | (1 << lanes));

    /// <summary>The first vector in the lanes that are chosen, and the second in the others.</summary>
    public static Value Blend(this Kernel kernel, Func<int, bool> isChosen, Value first, Value second)
    {
        var sort = first.Sort.IsVector ? first.Sort : second.Sort;
        if (!sort.IsVector)
            return isChosen(0) ? first : second;
        if (kernel.Instructions.SelectsSlowly && first.Sort == second.Sort && !first.Is(0) && !second.Is(0))
        {
            int[] sources = [.. Enumerable.Range(0, sort.Lanes).Select(lane => isChosen(lane) ? 0 : 1)];
            return kernel.Apply(Op.Blend, sort, [first, second], sources);
        }

        return kernel.GatherIndices(sort, lane => isChosen(lane) ? -1 : 0).Select(first, second);
    }

    /// <summary>Lane k of the result is the sum of the lanes of vector k, or zero past the last.</summary>
    public static Value SumEach(this Kernel kernel, string name, IReadOnlyList<Value> vectors) =>
        kernel.AcrossEach(name, vectors, (a, b) => a + b, pastLast: 0);

    /// <summary>Lane k of the result combines the lanes of vector k. Those past the last hold anything, unless told.</summary>
    public static Value AcrossEach(
        this Kernel kernel, string name, IReadOnlyList<Value> vectors, Func<Value, Value, Value> combine, Value? pastLast = null)
    {
        for (var distance = vectors[0].Sort.Lanes / 2; distance >= 1; distance /= 2)
        {
            var before = vectors;
            bool IsUpper(int lane) => (lane & distance) != 0;
            Value Across(Value vector) => kernel.Shuffle(vector, lane => lane ^ distance);
            Value Padded(Value vector) => pastLast is null ? vector : kernel.Blend(IsUpper, pastLast, vector);
            Value Halved(int k) => k + distance < before.Count
                ? combine(
                    kernel.Blend(IsUpper, before[k + distance], before[k]),
                    Across(kernel.Let("others", kernel.Blend(IsUpper, before[k], before[k + distance]))))
                : Padded(combine(before[k], Across(before[k])));
            vectors =
                [.. Enumerable.Range(0, Math.Min(distance, before.Count)).Select(k => kernel.Let($"{name}{k + 1}", Halved(k)))];
        }

        return vectors[0];
    }

    public static Value Join(this Kernel kernel, Value lower, Value upper, Op op = Op.Join) =>
        kernel.Apply(op, lower.Sort with { Lanes = op == Op.Join ? 2 * lower.Sort.Lanes : lower.Sort.Lanes }, lower, upper);

    public static Value Half(this Kernel kernel, Value vector, bool isUpper) =>
        kernel.Apply(isUpper ? Op.UpperHalf : Op.LowerHalf, vector.Sort with { Lanes = vector.Sort.Lanes / 2 }, vector);

    /// <summary>So many of the first lanes, which costs no instruction.</summary>
    public static Value Lowest(this Kernel kernel, Value vector, int lanes) => lanes switch
    {
        _ when lanes == vector.Sort.Lanes => vector,
        1 => vector.AsScalar(),
        _ => kernel.Lowest(kernel.Half(vector, isUpper: false), lanes),
    };

    /// <summary>Combines all lanes, and leaves the result in each. The last step may have a name of its own.</summary>
    public static Value AcrossLanes(
        this Kernel kernel, string name, Value vector, Func<Value, Value, Value> combine, string? total = null)
    {
        for (var distance = vector.Sort.Lanes / 2; distance >= 1; distance /= 2)
        {
            var combined = combine(vector, kernel.Shuffle(vector, lane => lane ^ distance));
            vector = kernel.Let(distance == 1 ? total ?? name : name, combined);
        }

        return vector;
    }
}
