namespace Integrity.Engineering.Reliability;

/// <summary>Everything that an expression can do. There is no other operation, so it cannot reach any other code.</summary>
internal enum Operation
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    Sqrt,
    Abs,
    Exp,
    Log,
    Sin,
    Cos,
    Min,
    Max,
    If,
}

/// <summary>One operation. Its operands are the numbers of earlier steps; a variable's index is in <paramref name="Value"/>.</summary>
internal readonly record struct Step(Operation Operation, int A = -1, int B = -1, int C = -1, double Value = 0);

/// <summary>An expression as a list of steps, in which constants are folded and a repeated part is computed once.</summary>
internal sealed class Formula
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<Step, int> numbers = [];

    public IReadOnlyList<Step> Steps => steps;

    public int Constant(double value) => Number(new Step(Operation.Constant, Value: value));

    public int Variable(int index) => Number(new Step(Operation.Variable, Value: index));

    public int Apply(Operation operation, int a, int b = -1, int c = -1)
    {
        if (IsConstant(a) && IsConstant(b) && IsConstant(c)) return Constant(Compute(operation, ValueOf(a), ValueOf(b), ValueOf(c)));
        if (operation == Operation.Power && IsConstant(b) && ValueOf(b) is >= 1 and <= 16 and var power && double.IsInteger(power))
            return WholePower(a, (int)power);
        return Number(new Step(operation, a, b, c));
    }

    /// <summary>A comparison gives 1 or 0. NaN spreads through everything but the branch that an <c>if</c> does not take.</summary>
    public static double Compute(Operation operation, double a, double b, double c) => operation switch
    {
        Operation.If => double.IsNaN(a) ? a : a != 0 ? b : c,
        _ when double.IsNaN(a) || double.IsNaN(b) => double.NaN,
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Power => Math.Pow(a, b),
        Operation.Negate => -a,
        Operation.Less => a < b ? 1 : 0,
        Operation.LessOrEqual => a <= b ? 1 : 0,
        Operation.Equal => a == b ? 1 : 0,
        Operation.NotEqual => a != b ? 1 : 0,
        Operation.Sqrt => Math.Sqrt(a),
        Operation.Abs => Math.Abs(a),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(a),
        Operation.Sin => Math.Sin(a),
        Operation.Cos => Math.Cos(a),
        Operation.Min => Math.Min(a, b),
        Operation.Max => Math.Max(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private int WholePower(int step, int power)
    {
        if (power == 1) return step;
        var half = WholePower(step, power / 2);
        var square = Apply(Operation.Multiply, half, half);
        return power % 2 == 0 ? square : Apply(Operation.Multiply, square, step);
    }

    private bool IsConstant(int step) => step < 0 || steps[step].Operation == Operation.Constant;

    private double ValueOf(int step) => step < 0 ? 0 : steps[step].Value;

    private int Number(Step step)
    {
        if (numbers.TryAdd(step, steps.Count)) steps.Add(step);
        return numbers[step];
    }
}
