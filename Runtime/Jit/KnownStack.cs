namespace FixedMatrix.Jit;

/// <summary>What is known of the IL's stack: which values are constant integers. It never changes, and has no bottom.</summary>
internal sealed class KnownStack
{
    private KnownStack(int? top, KnownStack? below) => (Top, Below) = (top, below ?? this);

    public static KnownStack Unknown { get; } = new(null, null);

    public int? Top { get; }

    public KnownStack Below { get; }

    public KnownStack Push(int? value) => value is null && this == Unknown ? this : new(value, this);

    public KnownStack Pop(int count) => count == 0 ? this : Below.Pop(count - 1);

    /// <summary>What both agree on. That is this same object where nothing is lost.</summary>
    public KnownStack Meet(KnownStack other)
    {
        if (this == Unknown)
            return this;
        var (top, below) = (Top == other.Top ? Top : null, Below.Meet(other.Below));
        return top == Top && below == Below ? this : below.Push(top);
    }
}
