using Integrity.Engineering.Fracture;

namespace Integrity.Tests.Verification.Forecast;

// Reference: the detection curves evaluated forward, with their constants typed again.
public class CrackDetectionVerification
{
    [Theory]
    [InlineData("surface-good", 0.40, 1.43), InlineData("surface-poor", 1.16, 0.90), InlineData("visual-easy", 15.78, 1.079)]
    public void The_missed_crack_is_found_nine_times_in_ten(string id, double x0, double b)
    {
        var crack = CrackDetection.All.Single(method => method.Id == id).Missed;

        var size = id.StartsWith("visual", StringComparison.Ordinal) ? crack.LengthMm : crack.DepthMm;
        Assert.Equal(0.9, 1 - 1 / (1 + Math.Pow(size / x0, b)), 1e-9);
    }
}
