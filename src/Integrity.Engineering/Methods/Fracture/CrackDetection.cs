namespace Integrity.Engineering.Fracture;

/// <summary>How likely a method of inspection is to find a crack: PoD = 1 − 1/(1 + (a/X0)^b), with a in mm.</summary>
/// <remarks>
/// Source: DNV-RP-C210, second-hand; the ultrasonic and visual curves are unconfirmed. Verified by: CrackDetectionVerification.
/// </remarks>
/// <param name="Id">As structure.json names it.</param>
/// <param name="X0">The size that is found half the time.</param>
/// <param name="B">How steeply detection rises with size.</param>
/// <param name="IsByLength">The size is the crack's length; otherwise its depth.</param>
internal sealed record CrackDetection(string Id, double X0, double B, bool IsByLength = false)
{
    public const double Certainty = 0.9;

    // Our own choices of length over depth, each on the cautious side of what the method measures.
    private const double LongCrack = 6;
    private const double RoundCrack = 3.2;

    /// <summary>The surface methods are eddy current, magnetic particle and alternating current field measurement.</summary>
    public static IReadOnlyList<CrackDetection> All { get; } =
    [
        new("surface-good", 0.40, 1.43), new("surface-normal", 0.45, 0.90), new("surface-poor", 1.16, 0.90), new("ultrasonic", 0.41, 0.642),
        new("visual-easy", 15.78, 1.079, IsByLength: true), new("visual-moderate", 37.15, 0.954, IsByLength: true),
        new("visual-difficult", 83.03, 1.079, IsByLength: true),
    ];

    /// <summary>What an in-line crack tool is taken to miss. Our own round figures.</summary>
    public static CrackSize InLine { get; } = new(2, 50);

    /// <summary>The crack that it finds nine times in ten.</summary>
    public CrackSize Missed
    {
        get
        {
            var size = X0 * Math.Pow(Certainty / (1 - Certainty), 1 / B);
            return IsByLength ? new(size / RoundCrack, size) : new(size, LongCrack * size);
        }
    }

    public static CrackSize Usual(bool isLine) => isLine ? InLine : All[0].Missed;
}
