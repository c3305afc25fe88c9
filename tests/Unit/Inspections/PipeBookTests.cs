namespace Integrity.Tests.Unit.Inspections;

public class PipeBookTests
{
    private const string Header = "distance [m],type,joint,wall [mm],depth [%],length [mm]\n";

    [Theory]
    [InlineData(false), InlineData(true)]
    public void Wall_and_joint_come_from_the_weld_upstream_whatever_the_order(bool reversed)
    {
        string[] rows =
            ["0,weld,10,8,,", "3,tee,,20,,", "5,ML,,,50,30", "12,weld,20,,,", "15,ML,,,50,30", "24,weld,30,6,,", "25,ML,,,50,30"];

        var run = Imports.Read(Header + string.Join('\n', reversed ? rows.Reverse() : rows));

        Assert.Equal([("10", 8, 4), ("20", 8, 4), ("30", 6, 3)],
            run.Defects.OrderBy(d => d.DistanceM).Select(d => (d.Joint, d.WallMm.Value, d.DepthMm.Value)));
    }

    [Theory]
    [InlineData("to u/s weld [m]", "2", "3", "1.5")]
    [InlineData("to u/s weld [m]", "-2", "-3", "-1.5")]
    [InlineData("to d/s weld [m]", "10", "9", "8.5")]
    public void Weld_and_offset_become_a_distance(string header, string first, string second, string third)
    {
        var run = Imports.Read(
            $"weld no,joint length [m],{header},depth [mm],length [mm]\n7,12,{first},1,30\n,12,{second},1,30\n8,10,{third},1,30");

        Assert.Equal([2, 3, 13.5], run.Defects.Select(defect => defect.DistanceM.Value));
        Assert.Equal([0, 12], run.Welds.Select(weld => weld.DistanceM));
    }

    [Theory]
    [InlineData("10,sleeve start,,,,|11,sleeve end,,,,", "sleeve")]
    [InlineData("10,composite wrap start,,,,|11,composite wrap end,,,,", "wrap")]
    [InlineData("10,repair sleeve,,,,1000", "sleeve")]
    [InlineData("10,sleeve start,,,,|10.55,sleeve end,,,,", null)]
    [InlineData("10.55,sleeve start,,,,|11,sleeve end,,,,", null)]
    [InlineData("10,sleeve start,,,,", null)]
    [InlineData("10,sleeve start,,,,|900,sleeve end,,,,", null)]
    [InlineData("10,sleeve start,,,,|11,wrap end,,,,", null)]
    [InlineData("9,sleeve start,,,,|10.8,sleeve start,,,,|11,sleeve end,,,,", null)]
    [InlineData("10,recoat start,,,,|11,recoat end,,,,", null)]
    [InlineData("10,casing start,,,,|11,casing end,,,,", null)]
    public void Only_a_defect_wholly_under_a_sleeve_or_wrap_is_repaired(string rows, string? repair) =>
        Assert.Equal(repair, Imports.Only($"{Header}10.5,ML,,,60,100\n{rows.Replace('|', '\n')}").RepairedBy);

    [Theory]
    [InlineData("metal-loss,external,,6,", true, true), InlineData("dent,,,6,", true, true)]
    [InlineData("metal-loss,internal,,6,", true, false), InlineData("metal-loss,external,,6,with cracks", true, false)]
    [InlineData("surface-crack,external,axial,6,", true, false), InlineData("gouge,external,,2,", true, false)]
    [InlineData("surface-crack,external,circumferential,6,", false, false), InlineData("embedded-crack,,,3,", false, false)]
    [InlineData("gouge,external,circumferential,2,", false, false), InlineData("girth weld anomaly,,,,", false, false)]
    [InlineData("through-crack,,axial,,", false, false), InlineData("surface-crack,external,axial,10,", false, false)]
    [InlineData("metal-loss,external,,10,", false, false), InlineData("metal-loss,external,,6,leaking", false, false)]
    public void A_repair_counts_only_for_what_it_is_sure_to_hold(string row, bool bySleeve, bool byWrap)
    {
        const string Columns = "distance [m],length [mm],type,surface,orientation,depth [mm],comment,repaired\n";
        foreach (var (repair, holds) in new[] { ("sleeve", bySleeve), ("wrap", byWrap) })
        {
            string[] files = [$"10,,{repair}-start,,,,,\n10.5,80,{row},\n11,,{repair}-end,,,,,", $"10.5,80,{row},{repair}"];
            foreach (var run in files.Select(rows => Imports.Read(Columns + rows)))
            {
                Assert.Equal(holds ? repair : null, Assert.Single(run.Defects).RepairedBy);
                Assert.Equal(!holds, run.Notes.Any(note => note.Contains("counts as unrepaired")));
            }
        }
    }

    [Theory]
    [InlineData("repaired", "sleeve", "sleeve")]
    [InlineData("repaired", "yes", null)]
    [InlineData("repaired", "recoat", null)]
    [InlineData("repaired", "sleeve planned", null)]
    [InlineData("repair type", "sleeve", null)]
    [InlineData("comment", "Repaired?", null)]
    public void A_column_marks_a_repair_only_where_it_is_certain(string header, string value, string? repair) =>
        Assert.Equal(repair, Imports.Only($"type,depth [%],length [mm],{header}\nML,60,100,{value}").RepairedBy);

    [Fact]
    public void A_distance_that_starts_again_in_each_joint_is_an_offset()
    {
        var rows = Enumerable.Range(1, 8).Select(joint => $"{joint},10,{(joint % 2 == 0 ? 2 : 7)},1,30");

        Assert.Equal(72,
            Imports.Read("joint,joint length [m],distance [m],depth [mm],length [mm]\n" + string.Join('\n', rows)).Defects[^1].DistanceM);
    }

    [Fact]
    public void A_member_points_at_its_cluster() => Assert.Equal(
        [null, "K", null],
        Imports.Read("id,type,cluster id,depth [%],length [mm]\nK,cluster,4,30,200\nA,ML,4,30,40\nB,ML,5,30,40")
            .Defects.Select(defect => defect.ClusterId));
}
