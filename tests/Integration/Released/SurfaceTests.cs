namespace Integrity.Tests.Integration.Released;

public class SurfaceTests
{
    private const string Release = "run\nretry\n  --seed\n  requires --by\n\nstatus\n";

    [Theory]
    [InlineData(Release, "")]
    [InlineData("run\nretry\n  --seed\n  --units\n\nstatus\n\nrecheck\n  requires --by\n", "")]
    [InlineData("run\nretry\n  --seed\n", "status is gone")]
    [InlineData("run\n  --seed\n\nretry\nstatus\n", "retry has lost --seed")]
    [InlineData("run\nretry\n  --seed\n\nstatus\n  requires --on\n", "status now requires --on")]
    public void Additions_pass_but_losses_and_new_demands_do_not(string today, string breaks) =>
        Assert.Equal(breaks, string.Join("; ", Surface.Parse(today).BreaksOf(Surface.Parse(Release))));
}
