using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Tracing;

// Matrices by rule, and in working memory.
internal sealed partial class Kernel
{
    public SymbolicMatrix Matrix(Dimension rows, Dimension columns, Sort sort, Func<Value, Value, Value> entry) =>
        new(this, rows, columns, sort, entry);

    public SymbolicMatrix Vector(Dimension length, Sort sort, Func<Value, Value> entry) =>
        Matrix(length, 1, sort, (i, _) => entry(i));

    /// <summary>A number as a 1×1 matrix.</summary>
    public SymbolicMatrix Single(Value number) => Matrix(1, 1, number.Sort, (_, _) => number);

    public SymbolicMatrix Filled(Dimension rows, Dimension columns, Sort sort, double constant) =>
        Matrix(rows, columns, sort, (_, _) => constant);

    public SymbolicMatrix Identity(Dimension size, Sort sort) =>
        Matrix(size, size, sort, (i, j) => i.EqualTo(j).Select(Constant(1, sort), 0));

    /// <summary>A matrix to be filled. Its rows are padded to whole vectors.</summary>
    public Workspace Workspace(string name, Dimension rows, Dimension columns, Sort sort) =>
        Workspace(name, rows, columns, sort, LanesFor(sort, columns));

    /// <summary>The same, also where the length of a row is known only at run time.</summary>
    public Workspace PaddedWorkspace(string name, Dimension rows, Dimension columns, Sort sort) =>
        Workspace(name, rows, columns, sort, StripWidth(sort, columns));

    /// <summary>The same with no padding, for a matrix that is taken entry by entry, or handed on as consecutive numbers.</summary>
    public Workspace CompactWorkspace(string name, Dimension rows, Dimension columns, Sort sort) =>
        Workspace(name, rows, columns, sort, lanes: 1);

    private Workspace Workspace(string name, Dimension rows, Dimension columns, Sort sort, int lanes)
    {
        var stride = lanes == 1 ? columns : (columns + lanes - 1) / lanes * lanes;
        var stem = char.IsDigit(name[name.Length - 1]) ? name + "_" : name;
        string EntryName(int index)
        {
            if (columns == 1 || !columns.IsKnown)
                return rows == 1 ? name : $"{stem}{index + 1}";
            var (row, column) = (index / stride, index % stride);
            if (lanes > 1)
                return $"{stem}{row + 1}{Row.BlockSuffix(column / lanes, stride / lanes, lanes)}";
            return $"{stem}{row + 1}{(rows > 9 || columns > 9 ? "_" : "")}{column + 1}";
        }

        // A vector that lies across two cache lines costs twice as much. Written-out code keeps its rows in registers.
        var buffer = new Buffer(name, BufferKind.Scratch, sort, (rows * stride).Expression)
        {
            ElementName = EntryName,
            IsNamedByVectors = lanes > 1,
            IsAligned = lanes > 1 && !Unrolls && Instructions.HasAvx2,
        };
        return new Workspace(this, buffer, rows, columns, stride);
    }

    /// <summary>A changeable copy.</summary>
    public Workspace Workspace(string name, SymbolicMatrix initial)
    {
        var workspace = Workspace(name, initial.Rows, initial.Columns, initial.Sort);
        workspace.Set(initial);
        return workspace;
    }

    /// <summary>Computes a matrix now, and names its entries.</summary>
    public SymbolicMatrix Let(string name, SymbolicMatrix matrix) => Workspace(name, matrix).Freeze();

    /// <summary>The same for a matrix whose single entries multiply rows. A load spreads one at less cost than a shuffle.</summary>
    public SymbolicMatrix InMemory(string name, SymbolicMatrix matrix)
    {
        var copy = Workspace(name, matrix);
        Spill(copy.Buffer);
        return copy.Freeze();
    }

    /// <summary>Computes the lower triangle of a matrix that is known to be symmetric.</summary>
    public SymbolicMatrix LetSymmetric(string name, SymbolicMatrix matrix)
    {
        var result = Workspace(name, matrix.Rows, matrix.Rows, matrix.Sort);
        result.SetSymmetric(matrix);
        return result.Freeze();
    }

    /// <summary>Consecutive numbers or a dense struct, seen as a matrix.</summary>
    public Workspace View(Buffer buffer, Dimension rows, Dimension columns) => new(this, buffer, rows, columns, columns);

    /// <summary>How many entries go into one value of a <see cref="Row"/>, whose length must be known for that.</summary>
    public int LanesFor(Sort sort, Dimension length) => length.IsKnown ? StripWidth(sort, length) : 1;

    /// <summary>How many consecutive entries a loop over a row of this length takes at once.</summary>
    public int StripWidth(Sort sort, Dimension length)
    {
        if (!HasRowVectors || length == 1 || sort.IsVector || !sort.IsNumeric)
            return 1;
        var bits = Arithmetic.BitsOf(sort);
        var width = Instructions.VectorBits;
        while (width > InstructionSet.TileBits && length * bits <= width / 2)
            width /= 2;
        return width / bits;
    }

    /// <summary>Covers from ≤ index &lt; to with whole vectors, and the rest one by one. The body also gets the width.</summary>
    public void ForStrips(string name, Sort sort, Dimension length, Value from, Action<Value, int> body)
    {
        var lanes = StripWidth(sort, length);
        var whole = lanes == 1 ? length : Hint("whole", from + ((length - from) & -lanes));
        For(name, from, whole, index => body(index, lanes), lanes);
        if (lanes > 1)
            For(name, whole, length, index => body(index, 1));
    }

    /// <summary>
    /// Ends a kernel with the body, for the widest vectors that fit a row of this length, or else for single numbers.
    /// </summary>
    public void WithWidestThatFits(Sort sort, Dimension length, Action<int> body)
    {
        for (var lanes = StripWidth(sort, length); lanes > 1 && lanes >= Tiles.Size(this, sort); lanes /= 2)
        {
            If((Value)length >= lanes, () =>
            {
                body(lanes);
                if (resultSort == Sort.Nothing)
                    Return();
            });
        }

        body(1);
    }
}
