<?xml version="1.0" encoding="UTF-8"?>
<register-automaton>
  <alphabet>
    <inputs>
      <symbol name="swap"><param type="int" name="x"/></symbol>
      <symbol name="draw"/>
    </inputs>
    <outputs>
      <symbol name="was"><param type="int" name="y"/></symbol>
      <symbol name="same"/>
    </outputs>
  </alphabet>
  <constants><constant type="int" name="seven">7</constant></constants>
  <globals>
    <variable type="int" name="held">0</variable>
    <variable type="int" name="given">5</variable>
  </globals>
  <locations>
    <location name="idle" initial="true"/>
    <location name="swapping"/>
    <location name="stuck"/>
    <location name="drawing"/>
  </locations>
  <transitions>
    <transition from="idle" to="stuck" symbol="swap"><guard>x == 7</guard></transition>
    <transition from="idle" to="swapping" symbol="swap" params="v">
      <assignments><assign to="given">v</assign></assignments>
    </transition>
    <transition from="swapping" to="idle" symbol="same"><guard>given == held</guard></transition>
    <transition from="swapping" to="idle" symbol="was" params="given">
      <assignments><assign to="given">held</assign><assign to="held">given</assign></assignments>
    </transition>
    <transition from="idle" to="drawing" symbol="draw"/>
    <transition from="drawing" to="idle" symbol="was" params="held">
      <assignments><assign to="held">__fresh__</assign></assignments>
    </transition>
  </transitions>
</register-automaton>
