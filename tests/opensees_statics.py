"""One static step of whatever model OpenSees holds."""


def analyse(ops, tolerance, iterations, system="UmfPack", constraints="Plain"):
    ops.system(system)
    ops.numberer("RCM")
    ops.constraints(constraints)
    ops.test("NormDispIncr", tolerance, iterations)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
