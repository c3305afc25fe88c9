using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Integrity.Engineering.Reliability;

/// <summary>
/// An expression compiled to instructions on whole columns. A working column is reused once its value is no longer needed.
/// </summary>
internal sealed class CompiledExpression : PerformanceFunction
{
    private readonly Formula formula;
    private readonly int result;
    private readonly int variableCount;
    private readonly List<(Step Step, int Target)> instructions = [];
    private readonly List<(double Value, int Column)> constants = [];
    private readonly List<int> variables = [];

    public CompiledExpression(Formula formula, int result, int variableCount)
    {
        (this.formula, this.result, this.variableCount) = (formula, result, variableCount);
        var lastUses = LastUses();
        var columns = new int[result + 1];
        var free = new Stack<int>();
        var width = variableCount;
        for (var number = 0; number <= result; number++)
        {
            if (lastUses[number] == 0) continue;
            var step = formula.Steps[number];
            if (step.Operation == Operation.Variable)
            {
                variables.Add(columns[number] = (int)step.Value);
            }
            else if (step.Operation == Operation.Constant)
            {
                constants.Add((step.Value, columns[number] = width++));
            }
            else
            {
                foreach (var operand in Operands(step).Where(operand => lastUses[operand] == number && formula.Steps[operand].A >= 0))
                    free.Push(columns[operand]);
                columns[number] = free.Count > 0 ? free.Pop() : width++;
                instructions.Add((new Step(step.Operation, ColumnOf(step.A), ColumnOf(step.B), ColumnOf(step.C)), columns[number]));
            }

            int ColumnOf(int operand) => columns[operand < 0 ? step.A : operand];
        }

        (Width, ResultColumn) = (width, columns[result]);
    }

    private int Width { get; }

    private int ResultColumn { get; }

    public override bool Uses(int variable) => variables.Contains(variable);

    public override IReadOnlyList<PerformanceFunction> Branches()
    {
        var (branches, open, seen) = (new List<PerformanceFunction>(), new Stack<int>([result]), new HashSet<int>());
        while (open.TryPop(out var number))
        {
            var step = formula.Steps[number];
            if (step.Operation == Operation.Min) Operands(step).Where(seen.Add).ToList().ForEach(open.Push);
            else if (number != result) branches.Add(new CompiledExpression(formula, number, variableCount));
        }

        return branches;
    }

    public override double At(ReadOnlySpan<double> values)
    {
        var cells = Width <= 256 ? stackalloc double[Width] : new double[Width];
        values[..variableCount].CopyTo(cells);
        foreach (var (value, column) in constants) cells[column] = value;
        foreach (var (step, target) in instructions)
            cells[target] = Formula.Compute(step.Operation, cells[step.A], cells[step.B], cells[step.C]);
        return cells[ResultColumn];
    }

    public override Columns NewBlock(int variables)
    {
        var block = new Columns(Width);
        foreach (var (value, column) in constants) block[column].Fill(value);
        return block;
    }

    public override Span<double> Evaluate(Columns block, int variables)
    {
        foreach (var (step, target) in instructions) Run(step.Operation, block[step.A], block[step.B], block[step.C], block[target]);
        return block[ResultColumn];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(Operation operation, Span<double> a, Span<double> b, Span<double> c, Span<double> target)
    {
        var into = Columns.Vectors(target);
        var left = Columns.Vectors(a)[..into.Length];
        var right = Columns.Vectors(b)[..into.Length];
        switch (operation)
        {
            case Operation.Add:
                for (var index = 0; index < into.Length; index++) into[index] = left[index] + right[index];
                break;
            case Operation.Subtract:
                for (var index = 0; index < into.Length; index++) into[index] = left[index] - right[index];
                break;
            case Operation.Multiply:
                for (var index = 0; index < into.Length; index++) into[index] = left[index] * right[index];
                break;
            case Operation.Divide:
                for (var index = 0; index < into.Length; index++) into[index] = left[index] / right[index];
                break;
            case Operation.Negate: TensorPrimitives.Negate(a, target); break;
            case Operation.Sqrt: TensorPrimitives.Sqrt(a, target); break;
            case Operation.Abs: TensorPrimitives.Abs(a, target); break;
            case Operation.Exp: TensorPrimitives.Exp(a, target); break;
            case Operation.Log: TensorPrimitives.Log(a, target); break;
            case Operation.Sin: TensorPrimitives.Sin(a, target); break;
            case Operation.Cos: TensorPrimitives.Cos(a, target); break;
            case Operation.Min: TensorPrimitives.Min<double>(a, b, target); break;
            case Operation.Max: TensorPrimitives.Max<double>(a, b, target); break;
            default:
                for (var row = 0; row < target.Length; row++) target[row] = Formula.Compute(operation, a[row], b[row], c[row]);
                break;
        }
    }

    private static IEnumerable<int> Operands(Step step) => new[] { step.A, step.B, step.C }.Where(operand => operand >= 0).Distinct();

    /// <summary>For each step, the last that reads it; 0 where the result does not need it.</summary>
    private int[] LastUses()
    {
        var lastUses = new int[result + 1];
        lastUses[result] = int.MaxValue;
        for (var number = result; number >= 0; number--)
        {
            if (lastUses[number] == 0) continue;
            foreach (var operand in Operands(formula.Steps[number])) lastUses[operand] = Math.Max(lastUses[operand], number);
        }

        return lastUses;
    }
}
